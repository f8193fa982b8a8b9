using static System.Math;

namespace TResq.Seismology.Filters;

/// <summary>
/// One second-order section, with its state. Keep it in a field or an array: a copy filters by itself.
/// </summary>
public struct Biquad(double b0, double b1, double b2, double a0, double a1, double a2)
{
    private readonly double _b0 = b0 / a0;
    private readonly double _b1 = b1 / a0;
    private readonly double _b2 = b2 / a0;
    private readonly double _a1 = a1 / a0;
    private readonly double _a2 = a2 / a0;
    private double _z1;
    private double _z2;

    /// <summary>Second-order Butterworth, by the bilinear transform.</summary>
    public static Biquad LowPass(double hz, double rateHz)
    {
        var k = Tan(PI * hz / rateHz);
        return new(k * k, 2 * k * k, k * k, 1 + Sqrt(2) * k + k * k, 2 * (k * k - 1), 1 - Sqrt(2) * k + k * k);
    }

    /// <summary>Second-order Butterworth, by the bilinear transform.</summary>
    public static Biquad HighPass(double hz, double rateHz)
    {
        var k = Tan(PI * hz / rateHz);
        return new(1, -2, 1, 1 + Sqrt(2) * k + k * k, 2 * (k * k - 1), 1 - Sqrt(2) * k + k * k);
    }

    public double Step(double x)
    {
        var y = _b0 * x + _z1;
        _z1 = _b1 * x - _a1 * y + _z2;
        _z2 = _b2 * x - _a2 * y;
        return y;
    }
}
