using TResq.Seismology.Filters;
using TResq.Seismology.Measures;
using static System.Math;

namespace TResq.Prediction.Waveforms;

/// <summary>What the stream rule reads from the ground's motion, whichever floor it is asked about.</summary>
internal sealed class GroundState(double rateHz)
{
    public static readonly string[] SignNames =
    [
        "strength",
        "age",
        "upright",
        "groundPeriod",
        "steepness",
        "steepnessNow",
        "groundGrowth0.3",
        "groundGrowth2",
        "slowness",
        "verticalGrowth",
    ];

    // Above this, sensors and sample rates differ more than earthquakes do. Below the others lie a cheap sensor's drift
    // and noise.
    private const double HighestHz = 15;
    private const double IntegralCornerHz = 0.3;
    private const double DisplacementCornerHz = 0.4;

    private readonly RiseTimer _rise = new(rateHz);
    private Biquad _north = LowPass(rateHz);
    private Biquad _east = LowPass(rateHz);
    private Biquad _up = LowPass(rateHz);
    private Biquad _upSteady = Biquad.HighPass(DisplacementCornerHz, rateHz);
    private Biquad _northPgv = GroundVelocity.Filter(rateHz);
    private Biquad _eastPgv = GroundVelocity.Filter(rateHz);
    private FadingSum _northVelocity = Integral(rateHz);
    private FadingSum _eastVelocity = Integral(rateHz);
    private FadingSum _upVelocity = Integral(rateHz);
    private FadingSum _steadyVelocity = Integral(rateHz);
    private FadingSum _upDisplacement = Integral(rateHz);
    private FadingPeak _gal = new(2, rateHz);
    private FadingPeak _velocityPeak = new(4, rateHz);
    private FadingPeak _upVelocityPeak = new(4, rateHz);
    private FadingPeak _upDisplacementPeak = new(4, rateHz);
    private FadingMean _verticalPower = new(2, rateHz);
    private FadingMean _horizontalPower = new(2, rateHz);
    private FadingMean _verticalPowerNow = new(0.4, rateHz);
    private FadingMean _horizontalPowerNow = new(0.4, rateHz);
    private FadingMean _galLately = new(0.3, rateHz);
    private FadingMean _galEarlier = new(2, rateHz);

    /// <summary>The three components' recent peak.</summary>
    public double Gal => _gal.Value;

    /// <summary>At this sample, in cm/s.</summary>
    public double HorizontalVelocity { get; private set; }

    public void Step(double north, double east, double up)
    {
        var n = _north.Step(north);
        var e = _east.Step(east);
        var u = _up.Step(up);
        var gal = Sqrt(n * n + e * e + u * u);
        _gal.Step(gal);
        _galLately.Step(_gal.Value);
        _galEarlier.Step(_gal.Value);
        _rise.Step(gal);
        _verticalPower.Step(u * u);
        _verticalPowerNow.Step(u * u);
        _horizontalPower.Step(n * n + e * e);
        _horizontalPowerNow.Step(n * n + e * e);

        var vn = _northVelocity.Step(north);
        var ve = _eastVelocity.Step(east);
        var vu = _upVelocity.Step(up);
        _velocityPeak.Step(Sqrt(vn * vn + ve * ve + vu * vu));
        _upVelocityPeak.Step(Abs(vu));
        _upDisplacementPeak.Step(Abs(_upDisplacement.Step(_steadyVelocity.Step(_upSteady.Step(up)))));

        var pn = _northPgv.Step(north);
        var pe = _eastPgv.Step(east);
        HorizontalVelocity = Sqrt(pn * pn + pe * pe);
    }

    public void BeginAnew() => _rise.Restart();

    /// <summary>Natural logarithms, in the order of <see cref="SignNames"/>.</summary>
    public void WriteSigns(Span<float> signs)
    {
        // Strong shaking belongs to large earthquakes, and shaking that is strong while young comes from nearby.
        signs[0] = (float)Log(Gal);
        signs[1] = (float)Log(0.3 + _rise.Seconds);

        // The vertical leads through the P phase, and falls back as the S wave sets in. Like τc, its period grows with
        // the magnitude.
        signs[2] = (float)Log(_upVelocityPeak.Value / _velocityPeak.Value);
        signs[3] = (float)Log(Tau * _upDisplacementPeak.Value / _upVelocityPeak.Value);
        signs[4] = (float)Log(_verticalPower.Value / _horizontalPower.Value) / 2;
        signs[5] = (float)Log(_verticalPowerNow.Value / _horizontalPowerNow.Value) / 2;
        signs[6] = (float)Log(Gal / _galLately.Value);
        signs[7] = (float)Log(Gal / _galEarlier.Value);
        signs[8] = (float)Log(_velocityPeak.Value / Gal);
        signs[9] = (float)Log(_verticalPowerNow.Value / _verticalPower.Value) / 2;
    }

    private static Biquad LowPass(double rateHz) => Biquad.LowPass(Min(HighestHz, 0.4 * rateHz), rateHz);

    private static FadingSum Integral(double rateHz) => new(IntegralCornerHz, rateHz);
}
