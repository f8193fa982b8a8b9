using TResq.Seismology.Filters;

namespace TResq.Seismology.Measures;

/// <summary>The peak absolute acceleration of the horizontal vector, by period, at 5 % damping.</summary>
public static class ResponseSpectrum
{
    public static IReadOnlyList<double> Periods { get; } =
    [.. Enumerable.Range(0, 47).Select(i => 0.05 * Math.Pow(10, i / 20.0))];

    /// <param name="motion">With no offset.</param>
    public static double[] Gals(Motion motion) =>
        [
            .. Periods.Select(period =>
            {
                var north = new Oscillator(period, 0.05, motion.RateHz);
                var east = new Oscillator(period, 0.05, motion.RateHz);
                var peak = 0.0;
                for (var i = 0; i < motion.Length; i++)
                {
                    var n = north.Step(motion.North[i]);
                    var e = east.Step(motion.East[i]);
                    peak = Math.Max(peak, n * n + e * e);
                }

                return Math.Sqrt(peak);
            }),
        ];
}
