namespace TResq.Seismology.Locating;

/// <summary>
/// Hears many stations, sorts their onsets into earthquakes and locates each. The same calls and seed give the same
/// answers. For one thread.
/// </summary>
public sealed class StationNetwork(
    IReadOnlyList<Station> stations,
    int seed,
    SeismicityPrior? prior = null,
    Relations? relations = null
)
{
    public const int MostQuakes = 8;

    // An earthquake that is over still accounts for its waves at far stations, for a while.
    private const int MostPast = 16;
    private const double PastSeconds = 600;
    private const double LooseSeconds = 20;
    private const double RelocateSeconds = 0.2;

    // Two doubtful onsets make an earthquake if one wave can have made both, and one lorry cannot.
    private const double LeastPairKm = 1;
    private const double MostPairKm = 100;

    private readonly Network _network = new(
        stations,
        [.. stations.Select(_ => new StationListener())],
        relations ?? Relations.General,
        prior
    );
    private readonly List<Quake> _quakes = [];
    private readonly List<Quake> _past = [];
    private readonly List<Pick> _loose = [];
    private int _lastId;

    /// <summary>
    /// Takes raw gal, offset and all. Samples heard before, samples that are no number and rates outside 20 to 2000 Hz
    /// are passed over.
    /// </summary>
    public void Hear(
        int station,
        DateTimeOffset start,
        double rateHz,
        ReadOnlySpan<double> north,
        ReadOnlySpan<double> east,
        ReadOnlySpan<double> up
    ) => _network.Listeners[station].Hear(Instant.Seconds(start), rateHz, north, east, up);

    public StationReading Reading(int station) => _network.Listeners[station].Reading(_network.Relations);

    /// <summary>The earthquakes going on now, oldest first.</summary>
    public IReadOnlyList<SourceEstimate> Update(DateTimeOffset now)
    {
        var time = Instant.Seconds(now);
        Collect(time);
        foreach (var quake in _quakes.OrderByDescending(quake => quake.Picks.Count))
        {
            if (Gather(quake) || Math.Abs(time - quake.Located) > RelocateSeconds - 0.001)
            {
                quake.Locate(time, _quakes);
            }
        }

        Retire(time);
        Begin(time);
        return [.. _quakes.Select(quake => quake.Estimate).OfType<SourceEstimate>()];
    }

    private void Collect(double now)
    {
        for (var station = 0; station < stations.Count; station++)
        {
            while (_network.Listeners[station].Take() is { } onset)
            {
                _loose.Add(new(station, onset));
            }
        }

        _loose.RemoveAll(pick =>
            pick.Onset.Verdict == OnsetVerdict.Impulse || Math.Abs(now - pick.Onset.Triggered) > LooseSeconds
        );
        _loose.Sort((a, b) => (a.Onset.Time, a.Station).CompareTo((b.Onset.Time, b.Station)));
    }

    private bool Gather(Quake quake)
    {
        var released = quake.Release();
        var before = quake.Picks.Count;
        _loose.AddRange(released);
        foreach (var pick in _loose.FindAll(pick => !pick.IsNoise))
        {
            // Until an earthquake is confirmed, its cloud is so wide that a better known one's later waves would fit.
            var admitted =
                quake.Picks.Count >= Quake.ConfirmedStations
                || !_quakes.Exists(other => other.Picks.Count > Quake.ConfirmedStations && other.Shadows(pick));
            if (admitted && !quake.Has(pick.Station) && quake.Fits(pick))
            {
                quake.Add(pick);
                _loose.Remove(pick);
            }
        }

        return released.Count > 0 || quake.Picks.Count > before;
    }

    private void Retire(double now)
    {
        foreach (var quake in _quakes.OrderBy(quake => quake.Picks.Count).ThenByDescending(quake => quake.Id).ToList())
        {
            if (_quakes.Exists(other => other != quake && Absorbs(other, quake)))
            {
                _quakes.Remove(quake);
                _loose.AddRange(quake.Picks);
            }
            else if (quake.IsRefuted(now))
            {
                _quakes.Remove(quake);
            }
            else if (quake.IsOver(now))
            {
                _quakes.Remove(quake);
                _past.Add(quake);
            }
        }

        _past.RemoveAll(quake => Math.Abs(now - quake.Detected) > PastSeconds);
        _past.RemoveRange(0, Math.Max(0, _past.Count - MostPast));
    }

    // A wrong first pick can split one earthquake in two. The better known half then accounts for the other's picks.
    private static bool Absorbs(Quake larger, Quake smaller) =>
        larger.Picks.Count >= smaller.Picks.Count
        && 2 * smaller.Picks.Count(pick => !larger.Has(pick.Station) && larger.Fits(pick)) > smaller.Picks.Count;

    private void Begin(double now)
    {
        var free = _loose.FindAll(pick =>
            pick.Onset.Verdict >= OnsetVerdict.Doubtful && !_quakes.Concat(_past).Any(quake => quake.Shadows(pick))
        );
        while (free.Count > 0)
        {
            var pick = free[0];
            var partner = pick.Onset.Verdict == OnsetVerdict.PWave ? pick : free.Find(other => IsPair(pick, other));
            free.RemoveAt(0);
            if (partner is null || !MakeRoom())
            {
                continue;
            }

            var quake = new Quake(
                ++_lastId,
                Math.Max(pick.Onset.Noticed, partner.Onset.Noticed),
                pick,
                _network,
                unchecked(seed * 7919 + _lastId)
            );
            if (partner != pick)
            {
                quake.Add(partner);
            }

            _loose.RemoveAll(other => other == pick || other == partner);
            quake.Locate(now, _quakes);
            if (Gather(quake))
            {
                quake.Locate(now, _quakes);
            }

            _quakes.Add(quake);
            free.RemoveAll(other => !_loose.Contains(other) || quake.Shadows(other));
        }
    }

    // Noisy stations must not fill the list and shut a real earthquake out.
    private bool MakeRoom() =>
        _quakes.Count < MostQuakes
        || (_quakes.Find(quake => quake.Picks.Count == 1) is { } lone && _quakes.Remove(lone));

    private bool IsPair(Pick first, Pick second)
    {
        var km = stations[first.Station].Place.DistanceKm(stations[second.Station].Place);
        return km is >= LeastPairKm and <= MostPairKm
            && Math.Abs(first.Onset.Time - second.Onset.Time) < TravelTimes.PSeconds(0, km) + 1;
    }
}
