using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace TResq.Seismology.Measures;

/// <summary>The instrumental seismic intensity of a whole record (JMA Notice No. 4 of 1996).</summary>
public static class InstrumentalIntensity
{
    private const double HeldSeconds = 0.3;
    private const double FilterReachSeconds = 10;

    private static readonly double[] HighCut = [1, 0.694, 0.241, 0.0557, 0.009664, 0.00134, 0.000155];

    /// <summary>
    /// Unrounded. An offset does not count. A record that is still, or under 0.3 s long, gives
    /// <see cref="RealTimeIntensity.Lowest"/>.
    /// </summary>
    public static double Of(Motion motion)
    {
        var rank = Rank(motion.RateHz);
        if (motion.Length < rank)
        {
            return RealTimeIntensity.Lowest;
        }

        // The gain is real and even, so two components pass through one transform as a real and an imaginary part.
        var horizontal = Filtered(
            [.. motion.North.Zip(motion.East, (north, east) => new Complex(north, east))],
            motion.RateHz
        );
        var vertical = Filtered(Array.ConvertAll(motion.Up, up => new Complex(up, 0)), motion.RateHz);
        double[] squares = [.. horizontal.Zip(vertical, (h, v) => h.MagnitudeSquared() + v.MagnitudeSquared())];
        Array.Sort(squares);
        return Math.Max(RealTimeIntensity.Lowest, OfSquared(squares[^rank]));
    }

    /// <summary>With JMA's rounding, to one decimal.</summary>
    public static double Reported(Motion motion) => IntensityScale.Reported(Of(motion));

    /// <summary>The period effect, the high cut and the low cut, multiplied.</summary>
    public static double Gain(double hz) =>
        hz == 0
            ? 0
            : Math.Sqrt((1 - Math.Exp(-Math.Pow(hz / 0.5, 3))) / (hz * Polynomial.Evaluate(hz * hz / 100, HighCut)));

    /// <summary>How many samples make 0.3 s.</summary>
    public static int Rank(double rateHz) => Math.Max(1, (int)Math.Round(HeldSeconds * rateHz));

    /// <summary>I = 2 log a + 0.94, from the square of a.</summary>
    public static double OfSquared(double squaredGal) => Math.Log10(squaredGal) + 0.94;

    // A power of two transforms several times faster. The record is repeated on both sides to fill it, as its own
    // transform would assume.
    private static Complex[] Filtered(Complex[] samples, double rateHz)
    {
        var values = new Complex[
            BitOperations.RoundUpToPowerOf2((uint)(samples.Length + 2 * FilterReachSeconds * rateHz))
        ];
        var margin = (values.Length - samples.Length) / 2;
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = samples[Euclid.Modulus(i - margin, samples.Length)];
        }

        Fourier.Forward(values, FourierOptions.AsymmetricScaling);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] *= Gain(Math.Min(i, values.Length - i) * rateHz / values.Length);
        }

        Fourier.Inverse(values, FourierOptions.AsymmetricScaling);
        return values[margin..(margin + samples.Length)];
    }
}
