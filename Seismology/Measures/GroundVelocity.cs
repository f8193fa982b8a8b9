using TResq.Seismology.Filters;
using static System.Math;

namespace TResq.Seismology.Measures;

/// <summary>How the meters get from acceleration to velocity.</summary>
public static class GroundVelocity
{
    public const double CornerHz = 0.05;

    /// <summary>
    /// A Butterworth high-pass and the trapezoid integral as one section: apart, the integral would gather rounding
    /// errors for years.
    /// </summary>
    public static Biquad Filter(double rateHz)
    {
        var k = Tan(PI * CornerHz / rateHz);
        var halfStep = 0.5 / rateHz;
        return new(halfStep, 0, -halfStep, 1 + Sqrt(2) * k + k * k, 2 * (k * k - 1), 1 - Sqrt(2) * k + k * k);
    }
}
