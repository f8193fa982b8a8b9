namespace TResq.Seismology.Locating;

/// <summary>A past earthquake, as it was located afterwards.</summary>
/// <param name="Origin">Only tells earthquakes apart.</param>
public sealed record PastQuake(GeoPoint Epicentre, double DepthKm, double Magnitude, DateTimeOffset? Origin);

/// <summary>The P wave of a known earthquake at one station: what relations and terms are fitted on.</summary>
public sealed record PastOnset(Station Station, PastQuake Quake, Onset Onset)
{
    /// <summary>Farther off, a triggered record mostly begins after its P wave.</summary>
    public const double FarthestKm = 200;

    public double EpicentralKm => Station.Place.DistanceKm(Quake.Epicentre);

    public double HypocentralKm => Math.Max(double.Hypot(EpicentralKm, Quake.DepthKm), AmplitudeLaw.NearestKm);

    /// <summary>
    /// Null if the earthquake was too far, or the record has no P wave, or a stronger one follows the first: the header
    /// may mean either.
    /// </summary>
    public static PastOnset? Of(Station station, PastQuake quake, Motion motion)
    {
        var waves = OnsetsOf(motion).FindAll(onset => onset.Verdict >= OnsetVerdict.Doubtful);
        return
            waves is [{ LogB: not null, SlowSeconds: 0 } first, ..]
            && waves.TrueForAll(wave => wave.PeakGal <= first.PeakGal)
            && new PastOnset(station, quake, first) is { HypocentralKm: <= FarthestKm } past
            ? past
            : null;
    }

    /// <summary>Every onset of a record, timed from its first sample.</summary>
    public static List<Onset> OnsetsOf(Motion motion)
    {
        var listener = new StationListener();
        var onsets = new List<Onset>();
        listener.Hear(0, motion.RateHz, motion.North, motion.East, motion.Up);
        while (listener.Take() is { } onset)
        {
            onsets.Add(onset);
        }

        return onsets;
    }

    /// <summary>The true log10 km less the relation's.</summary>
    public double DistanceResidual(Relations relations) =>
        Math.Log10(HypocentralKm) - relations.LogDistance(Onset).GetValueOrDefault();

    /// <summary>The true magnitude less the relation's, at the true distance.</summary>
    public double MagnitudeResidual(Relations relations) =>
        Quake.Magnitude - relations.Magnitude(Onset, Quake.DepthKm, EpicentralKm);
}
