using TResq.Protection.Description;
using TResq.Protection.OnSite;
using TResq.Protection.Predicting;
using TResq.Seismology.Measures;

namespace TResq.Protection.Waveforms;

/// <summary>Everything that is computed from one seismometer's offset-free samples. It allocates nothing once made.</summary>
internal sealed class WaveformMeters(double rateHz)
{
    private const double DiedDownShare = 0.2;

    private readonly PPicker _picker = new(rateHz);
    private readonly GroundState _ground = new(rateHz);
    private readonly PublishedRule _published = new(rateHz);
    private readonly RealTimeIntensity _intensity = new(rateHz);
    private readonly AlarmFilter _alarm = new(rateHz);
    private SiMeter? _si;
    private LongPeriodMeter? _longPeriod;
    private PlantModel _model = null!;
    private double _crestGal;

    public double RateHz => rateHz;

    public FloorFollower[] Floors { get; private set; } = [];

    public bool Triggered => _picker.Triggered;

    public double Intensity => _intensity.Value;

    /// <summary>A floor whose model has not changed keeps its motion, so that a revision in mid-earthquake leaves no gap.</summary>
    public void Adopt(PlantModel model)
    {
        _model = model;
        _si = double.IsFinite(model.LeastLevels[Level.Si]) ? _si ?? new(rateHz) : null;
        _longPeriod = double.IsFinite(model.LeastLevels[Level.LongPeriodClass]) ? _longPeriod ?? new(rateHz) : null;
        List<FloorFollower> old = [.. Floors];
        Floors = model.Plant.Method == Method.Published ? [] : [.. model.Floors.Select(floor =>
        {
            var kept = old.Find(follower => follower.Floor.IsSame(floor));
            return kept is not null && old.Remove(kept) ? kept : new(floor, rateHz);
        })];
    }

    /// <summary>Raises each of <paramref name="levels"/> to what this sample gives.</summary>
    public void Step(double north, double east, double up, Span<double> levels)
    {
        var onset = _picker.Step(north, east, up);
        _intensity.Step(north, east, up);
        _alarm.Step(north, east, up);
        _si?.Step(north, east, up);
        _longPeriod?.Step(north, east, up);
        Raise(ref levels[Level.GroundGal], Math.Sqrt(north * north + east * east + up * up));
        Raise(ref levels[Level.Intensity], _intensity.Value);
        Raise(ref levels[Level.HorizontalGal], _alarm.HorizontalGal);
        Raise(ref levels[Level.VerticalGal], _alarm.VerticalGal);
        Raise(ref levels[Level.Si], _si?.Value ?? 0);
        Raise(ref levels[Level.LongPeriodClass], _longPeriod?.Class ?? 0);
        if (Floors.Length == 0)
        {
            _published.Step(north, east, up, onset, _picker.Triggered, _model.Plant.OnSite.PPhase);
            Raise(ref levels[Level.Pgv], _published.Pgv);
            return;
        }

        _ground.Step(north, east, up);
        _crestGal = Math.Max(_crestGal, _ground.Gal);

        // An onset counts as a new earthquake only once the last has died down: a burst within the shaking is no P wave.
        if (onset && _ground.Gal < _crestGal * DiedDownShare)
        {
            _crestGal = _ground.Gal;
            _ground.BeginAnew();
            Array.ForEach(Floors, floor => floor.BeginAnew());
        }

        for (var i = 0; i < Floors.Length; i++)
        {
            Floors[i].Step(north, east, up, _ground);
            Raise(ref levels[Level.Predicted(i)], Floors[i].PredictedGal(AdaptiveRule.Fitted));
            Raise(ref levels[Level.Near(i)], Floors[i].NearGal);
        }
    }

    private static void Raise(ref double level, double value) => level = value > level ? value : level;
}
