using TResq.Seismology.Filters;
using TResq.Seismology.Measures;
using static System.Math;

namespace TResq.Protection.Waveforms;

/// <summary>What the adaptive rule reads from the ground's motion, whichever floor it is asked about.</summary>
internal sealed class GroundState(double rateHz)
{
    // Above this, sensors and sample rates differ more than earthquakes do. Below the others lie a cheap sensor's drift and noise.
    private const double HighestHz = 15, IntegralCornerHz = 0.3, DisplacementCornerHz = 0.4;

    // Weaker motion predicts nothing.
    private const double LeastGal = 0.7;

    // The records say nothing of the trend outside this range.
    private const double WeakestGal = 2, StrongestGal = 100;

    // A vertical with hardly any horizontal is a blow or a dead channel, not a P wave.
    private const double Steepest = 3;
    private const double YoungestSeconds = 0.3, YoungSeconds = 3;

    private readonly RiseTimer _rise = new(rateHz);
    private Biquad _north = LowPass(rateHz), _east = LowPass(rateHz), _up = LowPass(rateHz), _upSteady = Biquad.HighPass(DisplacementCornerHz, rateHz);
    private Biquad _northPgv = GroundVelocity.Filter(rateHz), _eastPgv = GroundVelocity.Filter(rateHz);
    private FadingSum _northVelocity = Integral(rateHz), _eastVelocity = Integral(rateHz), _upVelocity = Integral(rateHz), _steadyVelocity = Integral(rateHz), _upDisplacement = Integral(rateHz);
    private FadingPeak _gal = new(2, rateHz), _velocityPeak = new(4, rateHz), _upVelocityPeak = new(4, rateHz), _upDisplacementPeak = new(4, rateHz);
    private FadingMean _verticalPower = new(2, rateHz), _horizontalPower = new(2, rateHz);

    /// <summary>The three components' recent peak.</summary>
    public double Gal => _gal.Value;

    /// <summary>At this sample, in cm/s.</summary>
    public double HorizontalVelocity { get; private set; }

    /// <summary>Null while the motion is weak.</summary>
    public GroundSigns? Signs { get; private set; }

    public void Step(double north, double east, double up)
    {
        var (n, e, u) = (_north.Step(north), _east.Step(east), _up.Step(up));
        var gal = Sqrt(n * n + e * e + u * u);
        _gal.Step(gal);
        _rise.Step(gal);
        _verticalPower.Step(u * u);
        _horizontalPower.Step(n * n + e * e);

        var (vn, ve, vu) = (_northVelocity.Step(north), _eastVelocity.Step(east), _upVelocity.Step(up));
        _velocityPeak.Step(Sqrt(vn * vn + ve * ve + vu * vu));
        _upVelocityPeak.Step(Abs(vu));
        _upDisplacementPeak.Step(Abs(_upDisplacement.Step(_steadyVelocity.Step(_upSteady.Step(up)))));

        var (pn, pe) = (_northPgv.Step(north), _eastPgv.Step(east));
        HorizontalVelocity = Sqrt(pn * pn + pe * pe);
        Signs = Gal >= LeastGal ? Read() : null;
    }

    public void BeginAnew() => _rise.Restart();

    private static Biquad LowPass(double rateHz) => Biquad.LowPass(Min(HighestHz, 0.4 * rateHz), rateHz);

    private static FadingSum Integral(double rateHz) => new(IntegralCornerHz, rateHz);

    private GroundSigns Read() => new(
        Strength: Log(Clamp(Gal, WeakestGal, StrongestGal) / 10),
        Age: Log((YoungestSeconds + _rise.Seconds) / (YoungestSeconds + YoungSeconds)),
        Upright: Log(_upVelocityPeak.Value / _velocityPeak.Value),
        Period: Log(Tau * _upDisplacementPeak.Value / _upVelocityPeak.Value),
        Steepness: Log(Min(Sqrt(_verticalPower.Value / _horizontalPower.Value), Steepest)));
}
