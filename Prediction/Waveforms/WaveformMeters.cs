using TResq.Plants.Description;
using TResq.Prediction.Predicting;
using TResq.Prediction.Rules;
using TResq.Seismology.Measures;
using static TResq.Prediction.Predicting.Level;

namespace TResq.Prediction.Waveforms;

/// <summary>
/// Everything that is computed from one seismometer's offset-free samples. It allocates nothing once made.
/// </summary>
/// <param name="rateHz">Samples a second.</param>
/// <param name="isOnGround">A sensor that stands on a floor only measures.</param>
internal sealed class WaveformMeters(double rateHz, bool isOnGround = true)
{
    private readonly PPicker _picker = new(rateHz);
    private readonly FloorFollowers _followers = new(rateHz);
    private readonly PublishedRule _published = new(rateHz);
    private readonly RealTimeIntensity _intensity = new(rateHz);
    private readonly AlarmFilter _alarm = new(rateHz);
    private SiMeter? _si;
    private LongPeriodMeter? _longPeriod;
    private PlantModel _model = null!;

    public double RateHz => rateHz;

    public bool Triggered => _picker.Triggered;

    public double Intensity => _intensity.Value;

    /// <summary>The report that goes with the next samples.</summary>
    public Outlook? Outlook { get; set; }

    public void Adopt(PlantModel model)
    {
        _model = model;
        _si = double.IsFinite(model.LeastLevels[Si]) ? _si ?? new(rateHz) : null;
        _longPeriod = double.IsFinite(model.LeastLevels[LongPeriodClass]) ? _longPeriod ?? new(rateHz) : null;
        _followers.Adopt(model.Method.PredictsEachFloor && isOnGround ? model.Floors : []);
    }

    /// <summary>Raises each of <paramref name="levels"/> to what this sample gives.</summary>
    public void Step(double north, double east, double up, Span<double> levels)
    {
        var onset = _picker.Step(north, east, up);
        _intensity.Step(north, east, up);
        _alarm.Step(north, east, up);
        _si?.Step(north, east, up);
        _longPeriod?.Step(north, east, up);
        Raise(ref levels[GroundGal], Math.Sqrt(north * north + east * east + up * up));
        Raise(ref levels[SidewaysGal], Math.Sqrt(north * north + east * east));
        Raise(ref levels[Level.Intensity], _intensity.Value);
        Raise(ref levels[HorizontalGal], _alarm.HorizontalGal);
        Raise(ref levels[VerticalGal], _alarm.VerticalGal);
        Raise(ref levels[Si], _si?.Value ?? 0);
        Raise(ref levels[LongPeriodClass], _longPeriod?.Class ?? 0);
        if (!_model.Method.PredictsEachFloor)
        {
            _published.Step(north, east, up, onset, _picker.Triggered, _model.Plant.OnSite.PPhase);
            Raise(ref levels[Pgv], _published.Pgv);
        }
        else if (isOnGround)
        {
            _followers.Step(north, east, up, onset, _picker.Triggered);
            _followers.Raise(levels, _model.Rules.Streams, Outlook);
        }
    }
}
