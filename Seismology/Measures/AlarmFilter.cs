using TResq.Seismology.Filters;

namespace TResq.Seismology.Measures;

/// <summary>
/// A stand-in for the railways' alarm filter, which is unpublished: a Butterworth high-pass and low-pass, each of
/// second order.
/// </summary>
public sealed class AlarmFilter(double rateHz, double lowHz = 0.05, double highHz = 5)
{
    private Band _north = new(lowHz, highHz, rateHz);
    private Band _east = new(lowHz, highHz, rateHz);
    private Band _up = new(lowHz, highHz, rateHz);

    /// <summary>The vector's length at the last sample.</summary>
    public double HorizontalGal { get; private set; }

    /// <summary>The magnitude at the last sample.</summary>
    public double VerticalGal { get; private set; }

    public void Step(double north, double east, double up)
    {
        var n = _north.Step(north);
        var e = _east.Step(east);
        HorizontalGal = Math.Sqrt(n * n + e * e);
        VerticalGal = Math.Abs(_up.Step(up));
    }
}
