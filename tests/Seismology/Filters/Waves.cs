namespace TResq.Seismology.Tests.Filters;

internal static class Waves
{
    /// <summary>A filter's steady gain, from the power of its second 100 s.</summary>
    public static double Gain(Func<double, double> filter, double hz, double rateHz)
    {
        var half = (int)(100 * rateHz);
        var output = Enumerable.Range(0, 2 * half).Select(i => filter(Math.Sin(Math.Tau * hz * i / rateHz))).ToArray();
        return Math.Sqrt(2 * output[half..].Average(y => y * y));
    }

    public static Motion Circle(double gal, double hz, double rateHz, double seconds, double rampSeconds = 0)
    {
        double[] Component(Func<double, double> wave) =>
            [
                .. Enumerable
                    .Range(0, (int)(seconds * rateHz))
                    .Select(i =>
                        gal * Math.Min(1, (i + 1) / (rampSeconds * rateHz)) * wave(Math.Tau * hz * i / rateHz)
                    ),
            ];
        return new(rateHz, Component(Math.Cos), Component(Math.Sin), Component(_ => 0));
    }

    public static void Feed(this Motion motion, Action<double, double, double> step)
    {
        for (var i = 0; i < motion.Length; i++)
        {
            step(motion.North[i], motion.East[i], motion.Up[i]);
        }
    }
}
