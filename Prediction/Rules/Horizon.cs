namespace TResq.Prediction.Rules;

/// <summary>
/// The times to safe that the rules are fitted for. A rule predicts one level for each, and others lie between.
/// </summary>
internal static class Horizon
{
    public const int Count = 3;

    // Few records give more warning than the longest horizon, so beyond it the level is only raised by a plain rule.
    private const double GrowthBeyond = 0.25;
    private const double MostBeyond = 1.5;

    public static ReadOnlySpan<double> Seconds => [1, 3, 10];

    /// <summary>The shortest horizon that is at least this long, or else the longest.</summary>
    public static int Covering(double secondsToSafe) =>
        secondsToSafe <= Seconds[0] ? 0
        : secondsToSafe <= Seconds[1] ? 1
        : 2;

    /// <summary>
    /// The level for a time to safe, from the levels of the horizons. It is interpolated in logarithms.
    /// </summary>
    public static double LevelFor(double secondsToSafe, ReadOnlySpan<double> levels)
    {
        if (secondsToSafe >= Seconds[^1])
        {
            return levels[Count - 1] * Math.Min(Math.Pow(secondsToSafe / Seconds[^1], GrowthBeyond), MostBeyond);
        }

        var below = secondsToSafe < Seconds[1] ? 0 : 1;
        if (secondsToSafe <= Seconds[below] || levels[below] is 0 or double.PositiveInfinity)
        {
            return levels[below];
        }

        var share = Math.Log(secondsToSafe / Seconds[below]) / Math.Log(Seconds[below + 1] / Seconds[below]);
        return levels[below] * Math.Pow(levels[below + 1] / levels[below], share);
    }
}
