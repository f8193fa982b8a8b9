using TResq.Seismology.Measures;

namespace TResq.Seismology.Locating;

/// <summary>
/// Takes one station's raw samples, with their gaps and repeats, and keeps its onsets and its reading.
/// </summary>
public sealed class StationListener
{
    public const double LeastRateHz = 20;
    public const double MostRateHz = 2000;

    private const int MostUntaken = 16;
    private const int AlarmSlices = 20;
    private const double MostGal = 20_000;
    private const double BridgedSeconds = 0.1;
    private const double RepeatSeconds = 30;
    private const double FrozenSeconds = 2;
    private const double AlarmSeconds = 2;
    private const double PredictionSeconds = 20;

    private readonly Queue<Onset> _untaken = new();
    private readonly List<Onset> _latest = [];
    private Run? _run;
    private double _lastChange;
    private double _lastUp;
    private double _quietSince;

    /// <summary>The time of the last good sample, as an <see cref="Instant"/>.</summary>
    public double HeardUntil { get; private set; } = double.NegativeInfinity;

    /// <summary>
    /// Since when a P wave would have been noticed and none was. Null while triggered, frozen or unheard.
    /// </summary>
    public double? SilentSince =>
        _run is null || _run.Finder.Triggered || HeardUntil - _lastChange > FrozenSeconds ? null : _quietSince;

    /// <summary>The oldest onset not yet taken.</summary>
    public Onset? Take() => _untaken.TryDequeue(out var onset) ? onset : null;

    public StationReading Reading(Relations relations) =>
        _run is null
            ? new(false, 0, RealTimeIntensity.Lowest, null)
            : new(
                _run.Finder.Triggered,
                _run.AlarmPeaks.Max(),
                _run.Intensity.Value,
                _latest
                    .Where(onset =>
                        onset.Verdict >= OnsetVerdict.Doubtful && HeardUntil - onset.Time < PredictionSeconds
                    )
                    .Max(onset => (double?)relations.PredictedIntensity(onset))
            );

    public void Hear(
        double start,
        double rateHz,
        ReadOnlySpan<double> north,
        ReadOnlySpan<double> east,
        ReadOnlySpan<double> up
    )
    {
        if (rateHz is not (>= LeastRateHz and <= MostRateHz))
        {
            return;
        }

        for (var i = 0; i < Math.Min(up.Length, Math.Min(north.Length, east.Length)); i++)
        {
            var time = start + i / rateHz;
            var step = time - HeardUntil;
            var sound = Math.Abs(north[i]) < MostGal && Math.Abs(east[i]) < MostGal && Math.Abs(up[i]) < MostGal;
            if (!sound || (step < 0.5 / rateHz && step > -RepeatSeconds))
            {
                continue;
            }

            // After a gap or a jump of the clock, the offset may be another and a wave may have come unseen.
            if (
                _run is null
                || Math.Abs(step) > BridgedSeconds + 1 / rateHz
                || Math.Abs(rateHz / _run.RateHz - 1) > 0.01
            )
            {
                _run = new(rateHz);
                _quietSince = time + OnsetFinder.WarmUpSeconds;
                _latest.RemoveAll(onset => onset.Time > time);
            }

            Step(_run, time, north[i], east[i], up[i]);
        }
    }

    private void Step(Run run, double time, double north, double east, double up)
    {
        HeardUntil = time;
        _lastChange = up == _lastUp ? _lastChange : time;
        _lastUp = up;
        var n = run.North.Step(north);
        var e = run.East.Step(east);
        var u = run.Up.Step(up);
        run.Intensity.Step(n, e, u);
        run.Alarm.Step(n, e, u);
        var slice = (int)(run.Seen++ * AlarmSlices / (AlarmSeconds * run.RateHz) % AlarmSlices);
        run.AlarmPeaks[slice] = Math.Max(slice == run.Slice ? run.AlarmPeaks[slice] : 0, run.Alarm.HorizontalGal);
        run.Slice = slice;
        if (run.Finder.Step(time, n, e, u) is { } onset)
        {
            _latest.RemoveAll(old => time - old.Time > PredictionSeconds);
            _latest.Add(onset);
            _untaken.Enqueue(onset);
            if (_untaken.Count > MostUntaken)
            {
                _untaken.Dequeue();
            }
        }

        _quietSince = run.Finder.Triggered ? Math.Max(time, _quietSince) : _quietSince;
    }

    private sealed class Run(double rateHz)
    {
        public double RateHz => rateHz;

        public OffsetRemover North { get; } = new(rateHz);

        public OffsetRemover East { get; } = new(rateHz);

        public OffsetRemover Up { get; } = new(rateHz);

        public OnsetFinder Finder { get; } = new(rateHz);

        public RealTimeIntensity Intensity { get; } = new(rateHz);

        public AlarmFilter Alarm { get; } = new(rateHz);

        public double[] AlarmPeaks { get; } = new double[AlarmSlices];

        public long Seen { get; set; }

        public int Slice { get; set; }
    }
}
