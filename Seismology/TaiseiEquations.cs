using static System.Math;

namespace TResq.Seismology;

/// <summary>
/// Equations 1 to 4 of Yamamoto, Uchiyama, Takagi and Sueda's T-RESQ F paper, as printed. PGV is in cm/s.
/// </summary>
public static class TaiseiEquations
{
    /// <summary>For this long after detection the motion is taken for the P wave.</summary>
    public const double PWaveSeconds = 2.5;

    /// <summary>Equation 1: PGV on 600 m/s bedrock.</summary>
    public static double BedrockPgv(double mw, double depthKm, double distanceKm)
    {
        var e = 0.0028 * Pow(10, 0.5 * mw);
        var spreading =
            depthKm <= 30 ? -Log10(distanceKm + e) : 0.7 * Log10(1.7 * depthKm + e) - 1.7 * Log10(distanceKm + e);
        return Pow(10, 0.636 * mw - 1.767 + 0.004 * depthKm + spreading - 0.002 * distanceKm);
    }

    /// <summary>Equation 2: from the three-component peak of the P wave.</summary>
    public static double PgvFromPWave(double gal) => Pow(10, 1.68 * Log10(gal) - 0.821);

    /// <summary>Equation 3: from the three-component peak with the S wave.</summary>
    public static double PgvFromPeak(double gal) => Pow(10, 1.13 * Log10(gal) - 1.403);

    public static double PeakOfPgv(double pgv) => Pow(10, (Log10(pgv) + 1.403) / 1.13);

    public static double OnSitePgv(double gal, double secondsSinceDetection) =>
        secondsSinceDetection < PWaveSeconds ? PgvFromPWave(gal) : PgvFromPeak(gal);

    /// <summary>Equation 4.</summary>
    public static double Intensity(double pgv) => 2.54 + 1.82 * Log10(pgv);

    public static double PgvOfIntensity(double intensity) => Pow(10, (intensity - 2.54) / 1.82);
}
