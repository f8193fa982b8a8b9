namespace TResq.Seismology;

/// <summary>Between instrumental intensity and its classes (JMA Notice No. 4 of 1996).</summary>
public static class IntensityScale
{
    private static readonly double[] Edges = [-0.5, 0.5, 1.5, 2.5, 3.5, 4.5, 5.0, 5.5, 6.0, 6.5, 7.0];
    private static readonly string[] Labels = ["0", "1", "2", "3", "4", "5-", "5+", "6-", "6+", "7"];

    /// <summary>Rounded to two decimals, with the second then dropped.</summary>
    public static double Reported(double intensity) =>
        Math.Floor(Math.Round(intensity * 100, MidpointRounding.AwayFromZero) / 10) / 10;

    public static IntensityClass ClassOf(double intensity) =>
        (IntensityClass)Edges[1..^1].Count(edge => Reported(intensity) >= edge);

    public static double Middle(this IntensityClass of) => (Edges[(int)of] + Edges[(int)of + 1]) / 2;

    public static string Label(this IntensityClass of) => Labels[(int)of];
}
