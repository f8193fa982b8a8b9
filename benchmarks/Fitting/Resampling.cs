namespace TResq.Benchmarks.Fitting;

internal static class Resampling
{
    private const int Lobes = 3;
    private const int PointsPerLobe = 256;

    private static readonly double[] Table =
    [
        .. Enumerable.Range(0, Lobes * PointsPerLobe + 2).Select(n => Kernel((double)n / PointsPerLobe)),
    ];

    /// <summary>Takes a sample at every <paramref name="stride"/> of the old ones, through a Lanczos kernel.</summary>
    public static double[] By(double[] samples, double stride)
    {
        if (stride == 1)
        {
            return samples;
        }

        var width = Math.Max(1, stride);
        var result = new double[(int)(samples.Length / stride)];
        for (var i = 0; i < result.Length; i++)
        {
            var centre = i * stride;
            var sum = 0.0;
            var weights = 0.0;
            var last = Math.Min(samples.Length - 1, (int)(centre + Lobes * width));
            for (var j = Math.Max(0, (int)Math.Ceiling(centre - Lobes * width)); j <= last; j++)
            {
                var weight = Table[(int)(Math.Abs(j - centre) / width * PointsPerLobe + 0.5)];
                sum += weight * samples[j];
                weights += weight;
            }

            result[i] = sum / weights;
        }

        return result;
    }

    private static double Kernel(double x) =>
        Math.Abs(x) < 1e-9 ? 1 : Lobes * double.SinPi(x) * double.SinPi(x / Lobes) / (Math.PI * Math.PI * x * x);
}
