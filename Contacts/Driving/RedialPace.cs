namespace TResq.Contacts.Driving;

/// <summary>
/// Spaces out the connections to a module that accepts them and then fails. A small module has few sockets, and frees
/// them slowly. The first failures in a while cost no wait.
/// </summary>
internal sealed class RedialPace
{
    private const int FreeFailures = 3;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private TimeSpan _nextAt = TimeSpan.MinValue;
    private TimeSpan _forStopAt = TimeSpan.MinValue;

    /// <summary>The earliest time for the next connection.</summary>
    public TimeSpan NextAt(bool stopWaits) => stopWaits && _forStopAt < _nextAt ? _forStopAt : _nextAt;

    /// <param name="now">When the connection failed.</param>
    /// <param name="stopPause">The longest that a stop may be made to wait.</param>
    public void Failed(TimeSpan now, TimeSpan stopPause)
    {
        var from = Math.Clamp(_nextAt.Ticks, (now - FreeFailures * Interval).Ticks, now.Ticks);
        _nextAt = TimeSpan.FromTicks(from) + Interval;
        _forStopAt = now + stopPause;
    }
}
