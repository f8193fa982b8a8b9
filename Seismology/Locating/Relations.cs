using static System.Math;

namespace TResq.Seismology.Locating;

/// <summary>
/// What one station's P wave says. The forms are the literature's; the coefficients are ours, from the <c>locate</c>
/// benchmark's fit.
/// </summary>
public sealed record Relations(
    DistanceLaw CDelta,
    DistanceLaw BDelta,
    AmplitudeLaw PWave,
    AmplitudeLaw AllPhases,
    Line Intensity
)
{
    public const double MagnitudeScatter = 0.35;

    // The S wave must stay out of the P wave's amplitude even if the distance is somewhat wrong.
    private const double PShare = 0.7;

    public static Relations General { get; } =
        new(
            new(-0.342, 0.228, 2.458),
            new(-0.285, 0.126, 2.087),
            new(0.944, 1.516, 4.263),
            new(0.885, 1.608, 3.207),
            new(1.004, 1.788)
        );

    /// <summary>How long after its onset a station shows the P wave alone.</summary>
    public static double PWindowSeconds(double depthKm, double epicentralKm) =>
        Max(
            PShare * (TravelTimes.SSeconds(depthKm, epicentralKm) - TravelTimes.PSeconds(depthKm, epicentralKm)),
            Onset.JudgedSeconds
        );

    /// <summary>
    /// How long after its onset a station may still be reaching its peak: until the S wave of the rupture's end is by.
    /// </summary>
    public static double PeakWindowSeconds(double depthKm, double epicentralKm, double magnitude) =>
        2 * PWindowSeconds(depthKm, epicentralKm) + 5 + Pow(10, 0.5 * Min(magnitude, 9) - 2.2);

    /// <summary>
    /// log10 of the hypocentral km: by C-Δ (Yamamoto et al. 2012) from 0.5 s, and by B-Δ (Odaka et al. 2003) from 2 s.
    /// </summary>
    public double? LogDistance(Onset onset) => ByB(onset) ?? ByC(onset);

    public double? ByC(Onset onset) => CDelta.LogKm(onset.LogC, onset.PDisplacementCm(Onset.CSeconds));

    public double? ByB(Onset onset) => BDelta.LogKm(onset.LogB, onset.PDisplacementCm(Onset.BSeconds));

    /// <summary>The larger of the P-wave and the all-phase magnitude, so that it grows as the wave goes on.</summary>
    public double Magnitude(
        Onset onset,
        double depthKm,
        double epicentralKm,
        double withinSeconds = Onset.FollowedSeconds
    )
    {
        var km = double.Hypot(depthKm, epicentralKm);
        var early = PWave.Magnitude(
            onset.PDisplacementCm(Min(withinSeconds, PWindowSeconds(depthKm, epicentralKm))),
            km
        );
        var magnitude = early;

        // A larger earthquake lasts longer, which lets a still larger peak in.
        for (var pass = 0; pass < 3; pass++)
        {
            magnitude = Max(
                early,
                AllPhases.Magnitude(
                    onset.DisplacementCm(Min(withinSeconds, PeakWindowSeconds(depthKm, epicentralKm, magnitude))),
                    km
                )
            );
        }

        return magnitude;
    }

    /// <summary>A stand-in for the railway's alarm predicted intensity, whose coefficients are unpublished.</summary>
    public double PredictedIntensity(Onset onset) => Intensity.At(onset.VerticalLevel);
}

/// <summary>y = slope x + intercept.</summary>
public readonly record struct Line(double Slope, double Intercept)
{
    public double At(double x) => Slope * x + Intercept;
}

/// <summary>
/// log R = a log(C or B) + b log A + c. The published relations have no b; without it, small earthquakes seem far and
/// large ones near.
/// </summary>
public readonly record struct DistanceLaw(double A, double B, double C)
{
    public double? LogKm(double? logSlope, double displacementCm) => A * logSlope + B * Log10(displacementCm) + C;
}

/// <summary>
/// M = a log A + b log R + c, the form of JMA's warning magnitude, with A in cm and R the hypocentral km.
/// </summary>
public readonly record struct AmplitudeLaw(double A, double B, double C)
{
    public const double NearestKm = 3;

    public double Magnitude(double displacementCm, double hypocentralKm) =>
        A * Log10(displacementCm) + B * Log10(Max(hypocentralKm, NearestKm)) + C;
}
