using TResq.Seismology.Filters;

namespace TResq.Seismology.Measures;

/// <summary>Peak acceleration and velocity since the start, or since <see cref="Restart"/>.</summary>
public sealed class PeakMeter(double rateHz)
{
    private Biquad _north = GroundVelocity.Filter(rateHz);
    private Biquad _east = GroundVelocity.Filter(rateHz);
    private double _squaredGal;
    private double _squaredHorizontalGal;
    private double _squaredVelocity;

    /// <summary>The three components' vector, in gal.</summary>
    public double Pga => Math.Sqrt(_squaredGal);

    /// <summary>The horizontal vector, in gal.</summary>
    public double HorizontalPga => Math.Sqrt(_squaredHorizontalGal);

    /// <summary>The horizontal vector, in cm/s.</summary>
    public double Pgv => Math.Sqrt(_squaredVelocity);

    public void Step(double north, double east, double up)
    {
        var n = _north.Step(north);
        var e = _east.Step(east);
        var horizontal = north * north + east * east;
        _squaredHorizontalGal = Math.Max(_squaredHorizontalGal, horizontal);
        _squaredGal = Math.Max(_squaredGal, horizontal + up * up);
        _squaredVelocity = Math.Max(_squaredVelocity, n * n + e * e);
    }

    /// <summary>Forgets the peaks. The filters run on.</summary>
    public void Restart()
    {
        _squaredGal = 0;
        _squaredHorizontalGal = 0;
        _squaredVelocity = 0;
    }
}
