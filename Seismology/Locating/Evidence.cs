using static System.Math;

namespace TResq.Seismology.Locating;

/// <summary>A station that the P wave has reached.</summary>
/// <param name="Scatter">Of the time, in seconds.</param>
/// <param name="LogKm">Its own estimate of the hypocentral distance.</param>
/// <param name="Toward">Its own estimate of the direction, as a unit step.</param>
/// <param name="SSeconds">How much later the S wave came.</param>
internal readonly record struct Arrival(Spot Spot, double Time, double Scatter, double? LogKm, Spot? Toward, double? SSeconds);

/// <summary>A station that listened from one time to another and noticed nothing.</summary>
/// <param name="WouldFeel">The chance that it would have noticed this earthquake.</param>
internal readonly record struct Silence(Spot Spot, double Since, double Until, double WouldFeel);

/// <summary>The posterior of a hypocentre: prior × territory × P and S times × distances × azimuths (Tamaribuchi et al. 2014; Ota).</summary>
internal sealed class Evidence(Arrival[] arrivals, Silence[] silences, LocalMap map, SeismicityPrior? prior)
{
    public const double FarthestKm = 600, DeepestKm = 600;

    // Each term has a floor, which is all that one wrong pick or one dead station can cost.
    private const double WrongPick = 0.01, WrongS = 0.1, WrongDistance = 0.1, WrongAzimuth = 0.15, Opposite = 0.15;
    private const double AzimuthConcentration = 5, OverdueSeconds = 0.7;

    // An S wave is noticed once it has outgrown the P wave, which takes longer the farther it has come.
    private const double SLagSeconds = 0.2, SLagShare = 0.07;

    // Stations share the source and the region, so their distances err together and all of them weigh as two.
    private const double IndependentDistances = 2;

    /// <summary>The scatter of an arrival time: the pick's own, greater if the wave rose slowly, and the velocity model's, which grows along the path.</summary>
    public static double Scatter(Onset onset, double origin) => 0.15 + Min(onset.Triggered - onset.Time, 0.5) + Min(onset.SlowSeconds, 2) + 0.02 * Abs(onset.Time - origin);

    /// <summary>The logarithm of the prior's density: even in log distance from the first station, and thinning with depth.</summary>
    public static double LogReach(in Spot source) =>
        -Log(source.EastKm * source.EastKm + source.NorthKm * source.NorthKm + 30 * 30) - 2 * Log(1 + source.DepthKm * source.DepthKm / (60 * 60));

    /// <summary>The logarithm of the density, and the origin time that goes with this hypocentre.</summary>
    public (double LogDensity, double Origin) Weigh(in Spot source)
    {
        if (source.DepthKm is < 0 or > DeepestKm || source.EpicentralKm(default) > FarthestKm)
        {
            return (double.NegativeInfinity, 0);
        }

        Span<double> origins = stackalloc double[arrivals.Length];
        var (product, distances, ranged) = (1.0, 1.0, 0);
        for (var i = 0; i < arrivals.Length; i++)
        {
            ref readonly var arrival = ref arrivals[i];
            var km = source.EpicentralKm(arrival.Spot);
            origins[i] = arrival.Time - TravelTimes.PSeconds(source.DepthKm, km);
            if (arrival.LogKm is { } logKm)
            {
                distances *= Bell((0.5 * Log10(km * km + source.DepthKm * source.DepthKm + 1) - logKm) / Relations.DistanceScatter) + WrongDistance;
                ranged++;
            }

            if (arrival.SSeconds is { } late)
            {
                var expected = TravelTimes.SSeconds(source.DepthKm, km) - (arrival.Time - origins[i]);
                product *= Bell((late - SLagSeconds - (1 + SLagShare) * expected) / (0.4 + 0.08 * late)) + WrongS;
            }

            if (arrival.Toward is { } toward)
            {
                // From straight below, a wave has no direction: the cosine then fades to 0.
                var cosine = (toward.EastKm * (source.EastKm - arrival.Spot.EastKm) + toward.NorthKm * (source.NorthKm - arrival.Spot.NorthKm)) / (km + 0.05 * source.DepthKm + 0.5);
                product *= (cosine > 0 ? 1 : Opposite) * Exp(AzimuthConcentration * (Abs(cosine) - 1)) + WrongAzimuth;
            }
        }

        var origin = Origin(origins);
        for (var i = 0; i < arrivals.Length; i++)
        {
            product *= Bell((origins[i] - origin) / arrivals[i].Scatter) + WrongPick;
        }

        foreach (ref readonly var silence in silences.AsSpan())
        {
            var due = origin + TravelTimes.PSeconds(source.DepthKm, source.EpicentralKm(silence.Spot));
            var overdue = silence.Until - due - OverdueSeconds;
            product *= overdue > 0 ? 1 - silence.WouldFeel * (due < silence.Since ? 1 : 1 - Bell(overdue / OverdueSeconds)) : 1;
        }

        var logDensity = Log(product) + Log(distances) * Min(1, IndependentDistances / Max(ranged, 1)) + LogReach(source);
        return (logDensity + (prior?.LogWeight(map.Place(source), source.DepthKm) ?? 0), origin);
    }

    // Student's t with 5 degrees of freedom: picks have long tails.
    private static double Bell(double deviations)
    {
        var spread = 1 + deviations * deviations / 5;
        return 1 / (spread * spread * spread);
    }

    // The median, moved to the weighted mean of the picks that agree with it.
    private double Origin(ReadOnlySpan<double> origins)
    {
        var (middle, sum, total) = (Middle(origins), 0.0, 0.0);
        for (var i = 0; i < origins.Length; i++)
        {
            var off = origins[i] - middle;
            var weight = 1 / (5 * arrivals[i].Scatter * arrivals[i].Scatter + off * off);
            (sum, total) = (sum + weight * off, total + weight);
        }

        return middle + sum / total;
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
