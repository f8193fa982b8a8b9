using static System.Math;

namespace TResq.Seismology.Locating;

/// <summary>A station that the P wave has reached.</summary>
/// <param name="Scatter">Of the time, in seconds.</param>
/// <param name="LogKm">Its own estimate of the hypocentral distance.</param>
/// <param name="Toward">Its own estimate of the direction, as a unit step.</param>
/// <param name="SSeconds">How much later the S wave came.</param>
/// <param name="WaitedSeconds">How long it has waited for the S wave in vain.</param>
internal readonly record struct Arrival(
    Spot Spot,
    double Time,
    double Scatter,
    double? LogKm,
    Spot? Toward,
    double? SSeconds,
    double? WaitedSeconds
);

/// <summary>A station that listened from one time to another and noticed nothing.</summary>
/// <param name="WouldFeel">The chance that it would have noticed this earthquake.</param>
internal readonly record struct Silence(Spot Spot, double Since, double Until, double WouldFeel);

/// <summary>
/// The origin time by the picks around one moment, and the share by which the waves are slower than the table's.
/// </summary>
internal readonly record struct Timing(double Origin, double Around, double Slower)
{
    /// <summary>The origin time that the table would give for a pick at that time.</summary>
    public double OriginAt(double time) => Origin + Slower * (time - Around);
}

/// <summary>
/// The posterior of a hypocentre: prior × territory × P and S times × distances × azimuths (Tamaribuchi et al. 2014;
/// Ota).
/// </summary>
internal sealed class Evidence(Arrival[] arrivals, Silence[] silences, LocalMap map, SeismicityPrior? prior)
{
    public const double FarthestKm = 600;
    public const double DeepestKm = 600;

    // Each term has a floor, which is all that one wrong pick or one dead station can cost.
    private const double WrongPick = 0.01;
    private const double WrongS = 0.15;
    private const double WrongDistance = 0.05;
    private const double OverdueSeconds = 0.7;

    // An S wave is noticed once it has outgrown the P wave, which takes longer the farther it has come. Some
    // earthquakes show it nowhere.
    private const double SLagSeconds = 0.4;
    private const double SLagShare = 0.05;
    private const double NoticesS = 0.6;
    private const double HiddenS = 0.1;

    // A region's waves are faster or slower than the table's at all stations alike. Taken for each station's own error,
    // that would pass for a farther or nearer source.
    private const double SpeedScatter = 0.05;

    // Paths that run side by side are bent alike, so any number of azimuths weigh as this many.
    private const double IndependentAzimuths = 5;

    // Close to the source, an envelope's slope is set by the rupture and the ground, and tells no distance.
    private const double NearFieldKm = 20;

    /// <summary>
    /// The scatter of an arrival time: the pick's own, greater if the wave rose slowly, and the path's, which grows
    /// along it.
    /// </summary>
    public static double Scatter(Onset onset, double origin) =>
        0.12 + Min(onset.Triggered - onset.Time, 0.5) + Min(onset.SlowSeconds, 2) + 0.01 * Abs(onset.Time - origin);

    /// <summary>The logarithm of the density, and the origin time that goes with this hypocentre.</summary>
    public (double LogDensity, double Origin) Weigh(in Spot source)
    {
        if (source.DepthKm is < 0 or > DeepestKm || source.EpicentralKm(default) > FarthestKm)
        {
            return (double.NegativeInfinity, 0);
        }

        Span<double> origins = stackalloc double[arrivals.Length];
        Span<double> misses = stackalloc double[arrivals.Length];
        var product = 1.0;
        var azimuths = 1.0;
        var unseen = 1.0;
        var ranged = 0;
        var pointed = 0;
        for (var i = 0; i < arrivals.Length; i++)
        {
            ref readonly var arrival = ref arrivals[i];
            var km = source.EpicentralKm(arrival.Spot);
            var travel = TravelTimes.PSeconds(source.DepthKm, km);
            origins[i] = arrival.Time - travel;
            if (arrival.LogKm is { } logKm)
            {
                misses[ranged++] =
                    logKm - 0.5 * Log10(km * km + source.DepthKm * source.DepthKm + NearFieldKm * NearFieldKm);
            }

            // Early in an earthquake, the S picks that have come are the ones that are too early. The stations that
            // still wait weigh against them.
            if ((arrival.SSeconds ?? arrival.WaitedSeconds) is { } seconds)
            {
                var late =
                    (seconds - SLagSeconds - (1 + SLagShare) * (TravelTimes.SSeconds(source.DepthKm, km) - travel))
                    / (0.4 + 0.08 * seconds);
                product *= arrival.SSeconds is null ? 1 : Bell(late) + WrongS;
                unseen *= arrival.SSeconds is null && late > 0 ? 1 - NoticesS * (1 - Bell(late)) : 1;
            }

            if (arrival.Toward is { } toward)
            {
                azimuths *= Pointing(toward, arrival.Spot, source, km);
                pointed++;
            }
        }

        var timing = TimingOf(origins);
        for (var i = 0; i < arrivals.Length; i++)
        {
            product *= Bell((origins[i] - timing.OriginAt(arrivals[i].Time)) / arrivals[i].Scatter) + WrongPick;
        }

        foreach (ref readonly var silence in silences.AsSpan())
        {
            var travel = TravelTimes.PSeconds(source.DepthKm, source.EpicentralKm(silence.Spot));
            var due = timing.OriginAt(timing.Origin + travel) + travel;
            var overdue = silence.Until - due - OverdueSeconds;
            product *=
                overdue > 0
                    ? 1 - silence.WouldFeel * (due < silence.Since ? 1 : 1 - Bell(overdue / OverdueSeconds))
                    : 1;
        }

        var logDensity =
            Log(product * (unseen + HiddenS) * Ranging(misses[..ranged]))
            + Log(azimuths) * IndependentAzimuths / (IndependentAzimuths + pointed - 1)
            - timing.Slower * timing.Slower / (2 * SpeedScatter * SpeedScatter)
            + LogReach(source);
        return (logDensity + (prior?.LogWeight(map.Place(source), source.DepthKm) ?? 0), timing.Origin);
    }

    // The logarithm of the prior's density: even in log distance from the first station, fading as the waves are
    // absorbed, and thinning with depth.
    private static double LogReach(in Spot source)
    {
        var km = source.EpicentralKm(default);
        return -Log(km * km + 30 * 30) - km / 200 - 2 * Log(1 + source.DepthKm * source.DepthKm / (60 * 60));
    }

    // Student's t with 5 degrees of freedom: picks have long tails.
    private static double Bell(double deviations)
    {
        var spread = 1 + deviations * deviations / 5;
        return 1 / (spread * spread * spread);
    }

    // Wrapped Cauchy of half-width 14°, toward the source and away from it. The more steeply a wave comes up, the more
    // often its direction is chance.
    private static double Pointing(in Spot toward, in Spot station, in Spot source, double km)
    {
        const double Pointed = 0.9;
        const double Opposite = 0.1;
        const double Rho = 0.78;
        var cosine =
            (toward.EastKm * (source.EastKm - station.EastKm) + toward.NorthKm * (source.NorthKm - station.NorthKm))
            / (km + 1e-9);
        var share = Pointed * km / (km + 0.25 * source.DepthKm + 1);
        var flat = 1 + Rho * Rho;
        var swing = 2 * Rho * cosine;
        return 1 - share + share * (1 - Rho * Rho) * ((1 - Opposite) / (flat - swing) + Opposite / (flat + swing));
    }

    // The stations share the source and the region, so their distances err together: what they miss in common counts
    // once.
    private static double Ranging(ReadOnlySpan<double> misses)
    {
        if (misses.IsEmpty)
        {
            return 1;
        }

        const double Own = 0.15;
        const double Shared = 0.16;
        var common = Middle(misses);
        var product = 1.0;
        foreach (var miss in misses)
        {
            product *= Bell((miss - common) / Own) + WrongDistance;
        }

        return product * Bell(common / Sqrt(Shared * Shared + Own * Own / misses.Length));
    }

    // A ridge regression of each pick's origin on its time, in which picks far from the median weigh little.
    private Timing TimingOf(ReadOnlySpan<double> origins)
    {
        var middle = Middle(origins);
        var first = arrivals[0].Time;
        double total = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;
        for (var i = 0; i < origins.Length; i++)
        {
            var after = arrivals[i].Time - first;
            var off = origins[i] - middle;
            var variance = arrivals[i].Scatter * arrivals[i].Scatter;
            var weight = Bell(off / Sqrt(4 * variance + 0.25)) / variance + 1e-9;
            total = total + weight;
            x = x + weight * after;
            y = y + weight * off;
            xx = xx + weight * after * after;
            xy = xy + weight * after * off;
        }

        return new(
            middle + y / total,
            first + x / total,
            (xy - x * y / total) / (xx - x * x / total + 1 / (SpeedScatter * SpeedScatter))
        );
    }

    private static double Middle(ReadOnlySpan<double> values)
    {
        Span<double> sorted = stackalloc double[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var at = i;
            for (; at > 0 && sorted[at - 1] > values[i]; at--)
            {
                sorted[at] = sorted[at - 1];
            }

            sorted[at] = values[i];
        }

        return (sorted[(values.Length - 1) / 2] + sorted[values.Length / 2]) / 2;
    }
}
