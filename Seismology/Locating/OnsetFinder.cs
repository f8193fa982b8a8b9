using TResq.Seismology.Measures;

namespace TResq.Seismology.Locating;

/// <summary>Finds and follows the onsets in one unbroken run of offset-free samples.</summary>
internal sealed class OnsetFinder(double rateHz)
{
    public const int MostFollowed = 6;

    /// <summary>An onset sooner after the first sample has no background to be timed against.</summary>
    public const double WarmUpSeconds = 1.5;

    private const double KeptSeconds = 4;
    private const double SearchedSeconds = 2;
    private const double AfterSeconds = 0.2;

    private readonly PPicker _picker = new(rateHz);
    private readonly WaveFilters _filters = new(rateHz);
    private readonly Wave[] _recent = new Wave[(int)(KeptSeconds * rateHz)];
    private readonly List<Onset> _followed = [];
    private long _seen;
    private double? _triggered;

    public bool Triggered => _picker.Triggered;

    /// <summary>Returns an onset once it is timed, just after its trigger.</summary>
    public Onset? Step(double time, double north, double east, double up)
    {
        var wave = _recent[_seen++ % _recent.Length] = _filters.Step(north, east, up);
        var overtaken = false;
        for (var i = _followed.Count - 1; i >= 0; i--)
        {
            _followed[i].Step(wave, overtaken);
            overtaken |= _followed[i].Verdict is OnsetVerdict.Pending or >= OnsetVerdict.Doubtful;
        }

        if (_followed.Count > 0 && _followed[0].Seconds > Onset.FollowedSeconds)
        {
            _followed.RemoveAt(0);
        }

        if (_picker.Step(north, east, up) && _seen > WarmUpSeconds * rateHz)
        {
            _triggered ??= time;
        }

        if (_triggered is not { } triggered || time < triggered + AfterSeconds)
        {
            return null;
        }

        _triggered = null;
        return Begin(time, triggered);
    }

    private Onset Begin(double time, double triggered)
    {
        var waves = new Wave[Math.Min(_seen, _recent.Length)];
        for (var i = 0; i < waves.Length; i++)
        {
            waves[i] = _recent[(_seen - waves.Length + i) % _recent.Length];
        }

        var from = Math.Max(0, waves.Length - (int)(SearchedSeconds * rateHz));
        var first = from + Change(waves.AsSpan(from), (int)(AfterSeconds * rateHz));
        var onset = new Onset(time - (waves.Length - 1 - first) / rateHz, triggered, rateHz, waves.AsSpan(0, first));
        foreach (var wave in waves.AsSpan(first))
        {
            onset.Step(wave);
        }

        _followed.RemoveAll(other =>
            other.Verdict == OnsetVerdict.Impulse
            || other is { Verdict: OnsetVerdict.Rumble, Seconds: > Onset.LongestRiseSeconds }
        );
        if (_followed.Count == MostFollowed)
        {
            _followed.RemoveAt(MostFollowed / 2);
        }

        _followed.Add(onset);
        return onset;
    }

    // The split with the least AIC = k ln var(before) + (N - k) ln var(after) (Maeda 1985), no later than the trigger.
    private static int Change(ReadOnlySpan<Wave> waves, int margin)
    {
        const double LeastPower = 1e-10;
        var total = 0.0;
        var before = 0.0;
        foreach (var wave in waves)
        {
            total += (double)wave.Low * wave.Low;
        }

        var best = waves.Length - margin;
        var least = double.MaxValue;
        for (var k = 1; k < waves.Length - margin; k++)
        {
            before += (double)waves[k - 1].Low * waves[k - 1].Low;
            var aic =
                k * Math.Log(before / k + LeastPower)
                + (waves.Length - k) * Math.Log((total - before) / (waves.Length - k) + LeastPower);
            (best, least) = k >= margin && aic < least ? (k, aic) : (best, least);
        }

        return best;
    }
}
