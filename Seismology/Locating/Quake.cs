using static System.Math;

namespace TResq.Seismology.Locating;

/// <summary>An onset, and the number of its station.</summary>
internal sealed record Pick(int Station, Onset Onset)
{
    public bool IsNoise => Onset.Verdict is OnsetVerdict.Impulse or OnsetVerdict.Rumble;

    public bool IsWave => Onset.Verdict >= OnsetVerdict.Doubtful;
}

/// <summary>What the earthquakes of one network share.</summary>
internal sealed record Network(
    IReadOnlyList<Station> Stations,
    IReadOnlyList<StationListener> Listeners,
    Relations Relations,
    SeismicityPrior? Prior
);

/// <summary>One earthquake: its picks, its cloud of hypocentres, and which other onsets it accounts for.</summary>
internal sealed class Quake
{
    /// <summary>
    /// With this many stations, the place is known well enough to say when its waves pass the others.
    /// </summary>
    public const int ConfirmedStations = 3;

    private const int MostArrivals = 40;
    private const int MostSingleStationTerms = 10;
    private const int MostSilences = 12;
    private const int MagnitudeStations = 7;
    private const double FitSeconds = 1;
    private const double FitShare = 0.04;
    private const double LeastSupport = 0.02;
    private const double UnexplainedMagnitudes = 1.5;
    private const double LongestSeconds = 300;

    // The velocity model's error, which no number of stations averages away; and what the magnitude may still gain as
    // the wave goes on.
    private const double ModelKm = 2;
    private const double ModelShare = 0.05;
    private const double GrowthInFirstSecond = 0.5;

    // The P wave that half of all stations notice; and a station may always be deaf.
    private const double NoticedGal = 0.2;
    private const double MostWouldFeel = 0.9;

    private readonly Network _network;
    private readonly LocalMap _map;
    private readonly Spot[] _spots;
    private readonly ParticleCloud _cloud;
    private readonly List<Pick> _picks;
    private Spot _source;
    private double _origin;

    public Quake(int id, double detected, Pick first, Network network, int seed)
    {
        Id = id;
        Detected = detected;
        _picks = [first];
        _network = network;
        _cloud = new(seed);
        _map = new(network.Stations[first.Station].Place);
        _spots = [.. network.Stations.Select(station => _map.Of(station.Place))];
        _source = new(0, 0, 30);
        _origin = first.Onset.Time - TravelTimes.PSeconds(30, 0);
    }

    public int Id { get; }

    public double Detected { get; }

    public IReadOnlyList<Pick> Picks => _picks;

    /// <summary>Null until the first <see cref="Locate"/>.</summary>
    public SourceEstimate? Estimate { get; private set; }

    /// <summary>When it was last located.</summary>
    public double Located { get; private set; }

    private double Magnitude => Estimate?.Magnitude ?? 0;

    private double CodaSeconds => 20 + Pow(10, 0.4 * Min(Magnitude, 9) - 1);

    public void Add(Pick pick) => _picks.Add(pick);

    /// <summary>Gives back the picks that were taken before their verdict, and have turned out to be noise.</summary>
    public List<Pick> Release()
    {
        var noise = _picks.FindAll(pick => pick.IsNoise);
        _picks.RemoveAll(noise.Contains);
        return noise;
    }

    public bool Has(int station) => _picks.Exists(pick => pick.Station == station);

    /// <summary>Whether the onset can be this earthquake's P wave.</summary>
    public bool Fits(Pick pick)
    {
        var spot = _spots[pick.Station];
        var support = 0;
        foreach (ref readonly var particle in _cloud.Particles)
        {
            var travel = TravelTimes.PSeconds(particle.Spot.DepthKm, particle.Spot.EpicentralKm(spot));
            support +=
                Abs(pick.Onset.Time - particle.Origin - travel)
                < FitSeconds + 3 * Evidence.Scatter(pick.Onset, _origin) + FitShare * travel
                    ? 1
                    : 0;
        }

        return support >= LeastSupport * _cloud.Particles.Length;
    }

    /// <summary>
    /// Whether the onset can be a late pick, the S wave or the coda: it comes while they pass, and is not too strong
    /// for them.
    /// </summary>
    public bool Shadows(Pick pick)
    {
        var km = _source.EpicentralKm(_spots[pick.Station]);
        var after = pick.Onset.Time - _origin;
        var p = TravelTimes.PSeconds(_source.DepthKm, km);
        var s = TravelTimes.SSeconds(_source.DepthKm, km);
        var known =
            Estimate?.Stations >= ConfirmedStations || Has(pick.Station) || pick.Onset.Verdict != OnsetVerdict.PWave;
        if (!known || after <= 0.9 * p - 2 || after >= 1.3 * s + CodaSeconds)
        {
            return false;
        }

        // Once the peak is by, nothing more adds to this magnitude. A main shock must then be told from its foreshock's
        // coda, however little larger it is.
        return pick.IsWave && after > p + Relations.PeakWindowSeconds(_source.DepthKm, km, Magnitude)
            ? _network.Relations.Magnitude(pick.Onset, _source.DepthKm, km) < Magnitude
            : _network.Relations.AllPhases.Magnitude(
                pick.Onset.DisplacementCm(Onset.FollowedSeconds),
                double.Hypot(km, _source.DepthKm)
            )
                < Magnitude + UnexplainedMagnitudes;
    }

    /// <summary>The shaking has passed the stations that felt it.</summary>
    public bool IsOver(double now) =>
        now > Detected + LongestSeconds
        || now < Detected - LongestSeconds
        || now
            > _origin
                + CodaSeconds
                + _picks.Max(pick => TravelTimes.SSeconds(_source.DepthKm, _source.EpicentralKm(_spots[pick.Station])));

    /// <summary>One station stays alone, though two others should have felt it by now wherever it was.</summary>
    public bool IsRefuted(double now) =>
        _picks.Count(pick => pick.Onset.Verdict != OnsetVerdict.Faint) == 1
        && Silences(now)
            .Count(silence =>
                silence.WouldFeel > 0.5
                && silence.Since < _picks[0].Onset.Time
                && silence.Until
                    > _picks[0].Onset.Time + 2 + TravelTimes.PSeconds(0, silence.Spot.EpicentralKm(default))
            ) >= 2;

    public void Locate(double now, IReadOnlyList<Quake> all)
    {
        _cloud.Follow(
            new(
                [.. _picks.OrderBy(pick => pick.Onset.Time).Take(MostArrivals).Select(ArrivalOf)],
                [.. Silences(now)],
                _map,
                _network.Prior
            )
        );
        _source = new(
            _cloud.Quantile(p => p.Spot.EastKm, 0.5),
            _cloud.Quantile(p => p.Spot.NorthKm, 0.5),
            _cloud.Quantile(p => p.Spot.DepthKm, 0.5)
        );
        _origin = Median([.. _picks.Select(OriginBy)]);
        Located = now;

        var judged = _picks.FindAll(pick => pick.Onset.Verdict != OnsetVerdict.Pending);
        var nearest = judged
            .OrderBy(pick => _source.EpicentralKm(_spots[pick.Station]))
            .Take(MagnitudeStations)
            .ToList();

        // A station that has heard only the first second has not seen a large earthquake's size.
        var longestSeconds = nearest.Max(pick => pick.Onset.Seconds);
        double[] magnitudes =
        [
            .. nearest
                .Where(pick => pick.Onset.Seconds >= Min(3, longestSeconds / 2))
                .Select(pick => MagnitudeBy(pick, all)),
        ];
        var near = _spots[nearest[0].Station];
        var logRange =
            Log10(
                _cloud.Quantile(p => Hypocentral(p.Spot, near), 0.84)
                    / _cloud.Quantile(p => Hypocentral(p.Spot, near), 0.16)
            ) / 2;
        Estimate = new(
            Id,
            Instant.Time(Detected),
            Instant.Time(_origin),
            _map.Place(_source),
            _source.DepthKm,
            Median(magnitudes),
            judged.Count(pick => pick.IsWave) > 1 ? judged.Count : 1,
            double.Hypot(
                _cloud.Quantile(p => p.Spot.EpicentralKm(_source), 0.68),
                ModelKm + ModelShare * _source.EpicentralKm(near)
            ),
            double.Hypot(
                double.Hypot(
                    Relations.MagnitudeScatter * Sqrt(0.5 + 0.5 / magnitudes.Length),
                    GrowthInFirstSecond / longestSeconds
                ),
                _network.Relations.PWave.B * logRange
            )
        );
    }

    private static double Hypocentral(in Spot source, in Spot station) =>
        Max(double.Hypot(source.EpicentralKm(station), source.DepthKm), AmplitudeLaw.NearestKm);

    private static double Median(double[] values)
    {
        Array.Sort(values);
        return (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2;
    }

    private double OriginBy(Pick pick) =>
        pick.Onset.Time - TravelTimes.PSeconds(_source.DepthKm, _source.EpicentralKm(_spots[pick.Station]));

    // What comes after the P wave of a better known earthquake is that one's.
    private double MagnitudeBy(Pick pick, IReadOnlyList<Quake> all)
    {
        var own = all.Where(other => other._picks.Count > Max(_picks.Count, ConfirmedStations - 1))
            .Select(other => other.Due(pick.Station) - pick.Onset.Time - FitSeconds)
            .Where(seconds => seconds > 0)
            .Append(Onset.FollowedSeconds)
            .Min();
        return _network.Relations.Magnitude(
                pick.Onset,
                _source.DepthKm,
                _source.EpicentralKm(_spots[pick.Station]),
                own
            ) + _network.Stations[pick.Station].MagnitudeTerm;
    }

    private double Due(int station) =>
        _origin + TravelTimes.PSeconds(_source.DepthKm, _source.EpicentralKm(_spots[station]));

    private Arrival ArrivalOf(Pick pick, int rank)
    {
        var onset = pick.Onset;
        var speaks = rank < MostSingleStationTerms && pick.Onset.SlowSeconds == 0;
        return new(
            _spots[pick.Station],
            onset.Time,
            Evidence.Scatter(onset, _origin),
            speaks ? _network.Relations.LogDistance(onset) + _network.Stations[pick.Station].DistanceTerm : null,
            speaks && onset.BackAzimuth is { } azimuth ? new(Sin(azimuth), Cos(azimuth)) : null,
            speaks ? onset.SSeconds : null,
            speaks && onset.SSeconds is null ? Min(onset.Seconds, Onset.LongestPSeconds) : null
        );
    }

    // The territory. A small earthquake fades before it reaches a far station, whose silence then says little.
    private IEnumerable<Silence> Silences(double now)
    {
        var galAtOneKm = Median([
            .. _picks
                .Take(MagnitudeStations)
                .Select(pick => pick.Onset.PeakGal * Pow(Hypocentral(_source, _spots[pick.Station]), 1.5)),
        ]);
        var firstTime = _picks.Min(pick => pick.Onset.Time);
        return Enumerable
            .Range(0, _spots.Length)
            .Where(station =>
                _network.Listeners[station].SilentSince < firstTime
                && _network.Listeners[station].HeardUntil > _origin
                && !Has(station)
            )
            .OrderBy(station => _source.EpicentralKm(_spots[station]) + _spots[station].EpicentralKm(default))
            .Take(MostSilences)
            .Select(station =>
            {
                var listener = _network.Listeners[station];
                var gal = galAtOneKm / Pow(Hypocentral(_source, _spots[station]), 1.5);
                return new Silence(
                    _spots[station],
                    listener.SilentSince.GetValueOrDefault(),
                    Min(listener.HeardUntil, now),
                    MostWouldFeel * gal * gal / (gal * gal + NoticedGal * NoticedGal)
                );
            });
    }
}
