namespace TResq.Seismology;

/// <summary>PGV at the surface over PGV on bedrock of Vs = 600 m/s.</summary>
public static class SiteAmplification
{
    // (600 / 400)^0.852, the value that NIED uses between its two bedrocks.
    private const double From600To400 = 1.41;

    /// <summary>Fujimoto and Midorikawa (2006).</summary>
    public static double FromAvs30(double avs30) => Math.Pow(10, 2.367 - 0.852 * Math.Log10(avs30));

    /// <summary>J-SHIS gives ARV over bedrock of Vs = 400 m/s.</summary>
    public static double FromArv(double arv) => From600To400 * arv;
}
