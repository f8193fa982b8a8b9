using static System.Math;

namespace TResq.Seismology;

/// <summary>The chain by which JMA forecasts shaking from a source. PGV is in cm/s.</summary>
public static class JmaForecast
{
    /// <summary>The chain does not hold for deeper sources.</summary>
    public const double DeepestKm = 150;

    public static double MomentMagnitude(double mj) => mj - 0.171;

    public static double FaultLengthKm(double mw) => Pow(10, 0.5 * mw - 1.85);

    /// <summary>The distance to the fault, whose direction is unknown, if it points at the site.</summary>
    public static double FaultDistanceKm(double mw, double hypocentralKm) =>
        Max(hypocentralKm - FaultLengthKm(mw) / 2, 3);

    /// <summary>Si and Midorikawa (1999), on 600 m/s bedrock, with the crustal term.</summary>
    public static double BedrockPgv(double mw, double depthKm, double faultKm) =>
        Pow(10, 0.58 * mw + 0.0038 * depthKm - 1.29 - Log10(faultKm + 0.0028 * Pow(10, 0.5 * mw)) - 0.002 * faultKm);

    /// <summary>Midorikawa, Fujimoto and Muramatsu (1999).</summary>
    public static double Intensity(double pgv) => 2.68 + 1.72 * Log10(pgv);

    public static double PgvOfIntensity(double intensity) => Pow(10, (intensity - 2.68) / 1.72);
}
