namespace TResq.Runtime;

/// <summary>
/// Shares the decision's time between ticks and inputs. After each tick the inputs get at least as long as that tick
/// took, and at least one turn, so no tick is slow enough to keep them out.
/// </summary>
internal sealed class Pacer
{
    public static readonly TimeSpan TickPeriod = TimeSpan.FromMilliseconds(20);

    private TimeSpan _tickAt;
    private bool _inputsHadTurn = true;

    public bool IsTickDue(TimeSpan now) => _inputsHadTurn && now >= _tickAt;

    /// <summary>How long the loop may wait for an input.</summary>
    public TimeSpan UntilTick(TimeSpan now) => _tickAt > now ? _tickAt - now : TimeSpan.Zero;

    /// <summary>How long the next tick has been due.</summary>
    public TimeSpan Overdue(TimeSpan now) => now > _tickAt ? now - _tickAt : TimeSpan.Zero;

    public void Ticked(TimeSpan began, TimeSpan ended)
    {
        var onTime = began + TickPeriod;
        var afterEqualShare = ended + (ended - began);
        _tickAt = onTime > afterEqualShare ? onTime : afterEqualShare;
        _inputsHadTurn = false;
    }

    /// <summary>The loop has taken an input, or found that none waits.</summary>
    public void LookedForInput() => _inputsHadTurn = true;
}
