using TResq.BuildingModels.Following;
using TResq.Protection.Predicting;
using TResq.Seismology.Filters;

namespace TResq.Protection.Waveforms;

/// <summary>Runs one floor's model on one seismometer's motion, for what the floor does now and what it may do next.</summary>
internal sealed class FloorFollower(FloorModel floor, double rateHz)
{
    /// <summary>A floor at a little over half its limit is stopped: from there, the next swing can pass it.</summary>
    public const double NextSwing = 1.9;

    // The margins of the computed motion, which no setting lowers: on the model as given, and on one whose periods are off.
    private const double NearMargin = 1.25, DetunedMargin = 1.05;
    private const double BandDamping = 0.2, PeakSeconds = 2;

    // Motion that has fallen off its peak predicts nothing.
    private const double RisingShare = 0.74, CrestSeconds = 60;

    // Nearly all sites lie in this range. Outside it, one channel is too weak to tell.
    private const double RatioSeconds = 3, LeastSiteRatio = 0.6, MostSiteRatio = 4.5;

    // A floor whose curve is at least this high may be as stiff as the ground.
    private const double StiffFactor = 10;

    private readonly HorizontalResponse _own = new(floor.Modes, rateHz);
    private readonly HorizontalResponse _stiffer = new(floor.Modes.Stretched(floor.IsGuessed ? 0.7 : 0.8), rateHz);
    private readonly HorizontalResponse _softer = new(floor.Modes.Stretched(floor.IsGuessed ? 1.4 : 1.2), rateHz);
    private readonly HorizontalResponse _band = new(floor.Modes.DampedAtLeast(BandDamping), rateHz);
    private readonly FloorResponse _ownUp = new(floor.Modes, rateHz);
    private readonly FloorResponse _bandUp = new(floor.Modes.DampedAtLeast(BandDamping), rateHz);
    private readonly FloorResponse _octaveUp = new(floor.Modes.DampedAtLeast(BandDamping).Stretched(0.5), rateHz);
    private FadingPeak _ownUpPeak = new(PeakSeconds, rateHz), _bandUpPeak = new(PeakSeconds, rateHz), _octavePeak = new(PeakSeconds, rateHz);
    private FadingPeak _bandPeak = new(PeakSeconds, rateHz), _crest = new(CrestSeconds, rateHz);
    private FadingMean _bandPower = new(RatioSeconds, rateHz), _bandUpPower = new(RatioSeconds, rateHz);

    public FloorModel Floor => floor;

    /// <summary>The computed motion at this sample.</summary>
    public double Gal { get; private set; }

    /// <summary>The computed motion with its margin.</summary>
    public double NearGal { get; private set; }

    /// <summary>Null while the motion is weak or dying down.</summary>
    public FloorSigns? Signs { get; private set; }

    public double PredictedGal(AdaptiveRule rule) =>
        Math.Max(NextSwing * Gal, Signs is { } signs ? floor.Yielded(Math.Exp(rule.LogGal(signs))) : 0);

    public void Step(double north, double east, double up, GroundState ground)
    {
        var (own, band, bandUp) = (_own.Step(north, east), _band.Step(north, east), _bandUp.Step(up));
        Gal = floor.Yielded(own);
        NearGal = Math.Max(NearMargin * Gal, DetunedMargin * floor.Yielded(Math.Max(_stiffer.Step(north, east), _softer.Step(north, east))));
        if (floor.IsGuessed)
        {
            var byCurve = floor.Curve.FloorGal(ground.HorizontalVelocity);
            var stiff = floor.Factor >= StiffFactor ? Math.Sqrt(north * north + east * east) : 0;
            NearGal = Math.Max(NearGal, NearMargin * Math.Max(byCurve, stiff));
        }

        _ownUpPeak.Step(Math.Abs(_ownUp.Step(up)));
        _bandUpPeak.Step(Math.Abs(bandUp));
        _bandPower.Step(band * band);
        _bandUpPower.Step(bandUp * bandUp);
        _octavePeak.Step(Math.Abs(_octaveUp.Step(up)));
        _crest.Step(_bandPeak.Step(Math.Sqrt(band * band + bandUp * bandUp)));
        Signs = ground.Signs is { } shared && _bandPeak.Value >= RisingShare * _crest.Value ? Read(shared) : null;
    }

    /// <summary>A new earthquake is judged by itself, not against the crest of the last.</summary>
    public void BeginAnew() => _crest = new(CrestSeconds, rateHz);

    private FloorSigns Read(GroundSigns ground) => new(
        Band: Math.Log(_bandPeak.Value),
        Octave: Math.Log(_octavePeak.Value / _bandPeak.Value),
        Ringing: Math.Log(_ownUpPeak.Value / _bandUpPeak.Value),
        SiteRatio: Math.Log(Math.Clamp(Math.Sqrt(_bandPower.Value / _bandUpPower.Value), LeastSiteRatio, MostSiteRatio)),
        ground);
}
