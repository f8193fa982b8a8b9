using TResq.Seismology.Filters;
using TResq.Seismology.Measures;

namespace TResq.Protection.Waveforms;

/// <summary>What the adaptive rule reads from the ground's motion, whichever floor it is asked about.</summary>
internal sealed class GroundState(double rateHz)
{
    // Above this, sensors and sample rates differ more than earthquakes do.
    private const double HighestHz = 15;
    private const double VelocityCornerHz = 0.3;

    private readonly double _velocityKept = Math.Exp(-Math.Tau * VelocityCornerHz / rateHz);
    private readonly RiseTimer _rise = new(rateHz);
    private Biquad _north = LowPass(rateHz), _east = LowPass(rateHz), _up = LowPass(rateHz);
    private Biquad _northVelocity = GroundVelocity.Filter(rateHz), _eastVelocity = GroundVelocity.Filter(rateHz);
    private FadingPeak _gal = new(2, rateHz), _verticalVelocity = new(4, rateHz);
    private FadingMean _verticalPower = new(2, rateHz), _horizontalPower = new(2, rateHz), _presentPower = new(0.3, rateHz);
    private double _upVelocity;

    /// <summary>The three components' recent peak.</summary>
    public double Gal => _gal.Value;

    /// <summary>The recent peak, in cm/s.</summary>
    public double VerticalVelocity => _verticalVelocity.Value;

    /// <summary>At this sample, in cm/s.</summary>
    public double HorizontalVelocity { get; private set; }

    /// <summary>Near 1 in the P wave, and near 0.4 in the S wave.</summary>
    public double VerticalOverHorizontal => Math.Sqrt(_verticalPower.Value / _horizontalPower.Value);

    /// <summary>Above 1 while the horizontal swells, as when the S wave sets in.</summary>
    public double Growth => Math.Sqrt(_presentPower.Value / _horizontalPower.Value);

    public double AgeSeconds => _rise.Seconds;

    public void Step(double north, double east, double up)
    {
        var (n, e, u) = (_north.Step(north), _east.Step(east), _up.Step(up));
        var gal = Math.Sqrt(n * n + e * e + u * u);
        _gal.Step(gal);
        _rise.Step(gal);
        _verticalPower.Step(u * u);
        _horizontalPower.Step(n * n + e * e);
        _presentPower.Step(n * n + e * e);
        _upVelocity = _upVelocity * _velocityKept + up / rateHz;
        _verticalVelocity.Step(Math.Abs(_upVelocity));
        var (vn, ve) = (_northVelocity.Step(north), _eastVelocity.Step(east));
        HorizontalVelocity = Math.Sqrt(vn * vn + ve * ve);
    }

    public void BeginAnew() => _rise.Restart();

    private static Biquad LowPass(double rateHz) => Biquad.LowPass(Math.Min(HighestHz, 0.4 * rateHz), rateHz);
}
