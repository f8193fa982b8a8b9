using TResq.Interlock;

namespace TResq.Protection.Supervising;

/// <summary>
/// Sees the wall clock step against the steady one. Nothing on the server tells whether a step mended the clock or
/// broke it, so the earlier settings run on beside the new one until a line confirms that.
/// </summary>
internal sealed class ClockSteps(Moment start)
{
    // Smaller steps harm nothing, and a thread can be held up for a while between reading the two clocks.
    private const double LeastStepSeconds = 10;
    private const int MostEarlier = 8;

    // A setting is the wall time at which the steady clock read zero.
    private readonly List<DateTimeOffset> _earlier = [];
    private DateTimeOffset _setting = start.Wall - start.Elapsed;

    public bool IsInDoubt => _earlier.Count > 0;

    /// <summary>The seconds by which the clock has stepped since the last call, or null.</summary>
    public double? Note(Moment now)
    {
        var before = _setting;
        _setting = now.Wall - now.Elapsed;
        if (IsSame(before, _setting))
        {
            return null;
        }

        if (IsInDoubt && IsSame(_earlier[0], _setting))
        {
            _earlier.Clear();
        }
        else
        {
            // The first is the last one that nothing spoke against, and always stays.
            _earlier.RemoveRange(Math.Min(1, _earlier.Count), _earlier.Count == MostEarlier ? 1 : 0);
            _earlier.Add(before);
        }

        return (_setting - before).TotalSeconds;
    }

    /// <summary>A line has agreed with the wall clock as it is.</summary>
    public void Confirm() => _earlier.Clear();

    /// <summary>The present time, by the setting that comes nearest to another clock's.</summary>
    public DateTimeOffset NearestTo(DateTimeOffset theirs, Moment now) =>
        IsInDoubt
            ? _earlier
                .Select(setting => setting + now.Elapsed)
                .Append(now.Wall)
                .MinBy(ours => (ours - theirs).Duration())
            : now.Wall;

    private static bool IsSame(DateTimeOffset one, DateTimeOffset other) =>
        Math.Abs((one - other).TotalSeconds) < LeastStepSeconds;
}
