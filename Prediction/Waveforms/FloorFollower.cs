using TResq.BuildingModels.Following;
using TResq.Prediction.Predicting;
using TResq.Prediction.Rules;
using TResq.Seismology.Filters;

namespace TResq.Prediction.Waveforms;

/// <summary>
/// Runs one floor's model on one seismometer's motion, for what the floor does now and the signs of what it may do
/// next.
/// </summary>
internal sealed class FloorFollower(FloorModel floor, double rateHz)
{
    /// <summary>
    /// A floor at two thirds of its limit is stopped whatever the rule says: from there, the next swing can pass it.
    /// </summary>
    public const double NextSwing = 1.5;

    public static readonly string[] SignNames =
    [
        .. GroundState.SignNames,
        "floorPeriod",
        "floorDamping",
        "tuning",
        "octave",
        "ringing",
        "siteRatio",
        "response",
        "detunedResponse",
        "growth0.25",
        "growth1",
        "growth3",
        "shareOfCrest",
        .. Outlook.SignNames,
    ];

    // The margins of the computed motion, which no setting lowers: on the model as given, and on one whose periods are
    // off.
    private const double NearMargin = 1.25;
    private const double DetunedMargin = 1.05;
    private const double BandDamping = 0.2;
    private const double PeakSeconds = 2;
    private const double RatioSeconds = 3;

    // Motion that has fallen well off its crest predicts nothing.
    private const double RisingShare = 0.6;
    private const double CrestSeconds = 60;

    // The rule is asked this often, and at once when the motion has grown by this factor.
    private const double AskEverySeconds = 0.2;
    private const double AskAtGrowth = 1.1;

    // A floor whose curve is at least this high may be as stiff as the ground.
    private const double StiffFactor = 10;

    private readonly HorizontalResponse _own = new(floor.Modes, rateHz);
    private readonly HorizontalResponse _stiffer = new(floor.Modes.Stretched(floor.IsGuessed ? 0.7 : 0.8), rateHz);
    private readonly HorizontalResponse _softer = new(floor.Modes.Stretched(floor.IsGuessed ? 1.4 : 1.2), rateHz);
    private readonly HorizontalResponse _band = new(floor.Modes.DampedAtLeast(BandDamping), rateHz);
    private readonly FloorResponse _ownUp = new(floor.Modes, rateHz);
    private readonly FloorResponse _bandUp = new(floor.Modes.DampedAtLeast(BandDamping), rateHz);
    private readonly FloorResponse _octaveUp = new(floor.Modes.DampedAtLeast(BandDamping).Stretched(0.5), rateHz);
    private FadingPeak _ownPeak = new(PeakSeconds, rateHz);
    private FadingPeak _detunedPeak = new(PeakSeconds, rateHz);
    private FadingPeak _ownUpPeak = new(PeakSeconds, rateHz);
    private FadingPeak _bandUpPeak = new(PeakSeconds, rateHz);
    private FadingPeak _octavePeak = new(PeakSeconds, rateHz);
    private FadingPeak _bandPeak = new(PeakSeconds, rateHz);
    private FadingPeak _crest = new(CrestSeconds, rateHz);
    private FadingMean _bandPower = new(RatioSeconds, rateHz);
    private FadingMean _bandUpPower = new(RatioSeconds, rateHz);
    private FadingMean _bandJustNow = new(0.25, rateHz);
    private FadingMean _bandLately = new(1, rateHz);
    private FadingMean _bandEarlier = new(3, rateHz);
    private double _askedAtBand;
    private double _askedAtGround;
    private int _samplesSinceAsked;

    public FloorModel Floor => floor;

    /// <summary>The computed motion at this sample.</summary>
    public double Gal { get; private set; }

    /// <summary>The computed motion with its margin.</summary>
    public double NearGal { get; private set; }

    /// <summary>
    /// The recent peak of the floor's response at 20 % damping to all three components. The rule predicts ratios to it.
    /// </summary>
    public double BandGal => _bandPeak.Value;

    /// <summary>The rule should be asked at this sample.</summary>
    public bool IsDue { get; private set; }

    public void Step(double north, double east, double up, GroundState ground, bool isFelt)
    {
        var own = _own.Step(north, east);
        var detuned = Math.Max(_stiffer.Step(north, east), _softer.Step(north, east));
        Guard(own, detuned, north, east, ground);

        var band = _band.Step(north, east);
        var bandUp = _bandUp.Step(up);
        _ownPeak.Step(own);
        _detunedPeak.Step(detuned);
        _ownUpPeak.Step(Math.Abs(_ownUp.Step(up)));
        _bandUpPeak.Step(Math.Abs(bandUp));
        _bandPower.Step(band * band);
        _bandUpPower.Step(bandUp * bandUp);
        _octavePeak.Step(Math.Abs(_octaveUp.Step(up)));
        _bandPeak.Step(Math.Sqrt(band * band + bandUp * bandUp));
        _crest.Step(BandGal);
        _bandJustNow.Step(BandGal);
        _bandLately.Step(BandGal);
        _bandEarlier.Step(BandGal);

        var hasGrown = BandGal >= AskAtGrowth * _askedAtBand || ground.Gal >= AskAtGrowth * _askedAtGround;
        _samplesSinceAsked = isFelt ? _samplesSinceAsked + 1 : (int)rateHz;
        IsDue =
            isFelt
            && BandGal >= RisingShare * _crest.Value
            && (hasGrown || _samplesSinceAsked >= AskEverySeconds * rateHz);
        if (IsDue)
        {
            _askedAtBand = BandGal;
            _askedAtGround = ground.Gal;
            _samplesSinceAsked = 0;
        }
    }

    /// <summary>A new earthquake is judged by itself, not against the crest of the last.</summary>
    public void BeginAnew() => _crest = new(CrestSeconds, rateHz);

    /// <summary>Natural logarithms, in the order of <see cref="SignNames"/>.</summary>
    public void WriteSigns(Span<float> signs, GroundState ground, Outlook? outlook)
    {
        ground.WriteSigns(signs);
        var own = signs[GroundState.SignNames.Length..];
        own[0] = (float)Math.Log(floor.MainMode.PeriodSeconds);
        own[1] = (float)Math.Log(floor.MainMode.Damping);
        own[2] = (float)Math.Log(BandGal / floor.StaticGain / ground.Gal);

        // A P wave is higher in pitch than its S wave. A wave train builds up, and a pulse does not.
        own[3] = (float)Math.Log(_octavePeak.Value / BandGal);
        own[4] = (float)Math.Log(_ownUpPeak.Value / _bandUpPeak.Value);

        // Soil that lifts the horizontal in the P wave will amplify the S wave there too.
        own[5] = (float)Math.Log(_bandPower.Value / _bandUpPower.Value) / 2;
        own[6] = (float)Math.Log(_ownPeak.Value / BandGal);
        own[7] = (float)Math.Log(_detunedPeak.Value / BandGal);
        own[8] = (float)Math.Log(BandGal / _bandJustNow.Value);
        own[9] = (float)Math.Log(BandGal / _bandLately.Value);
        own[10] = (float)Math.Log(BandGal / _bandEarlier.Value);
        own[11] = (float)Math.Log(BandGal / _crest.Value);
        Outlook.WriteSigns(outlook, floor.Curve, BandGal, signs);
    }

    private void Guard(double own, double detuned, double north, double east, GroundState ground)
    {
        Gal = floor.Yielded(own);
        NearGal = Math.Max(NearMargin * Gal, DetunedMargin * floor.Yielded(detuned));
        if (floor.IsGuessed)
        {
            var byCurve = floor.Curve.FloorGal(ground.HorizontalVelocity);
            var stiff = floor.Factor >= StiffFactor ? Math.Sqrt(north * north + east * east) : 0;
            NearGal = Math.Max(NearGal, NearMargin * Math.Max(byCurve, stiff));
        }
    }
}
