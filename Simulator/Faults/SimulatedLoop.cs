using TResq.Protection.Deciding;

namespace TResq.Simulator.Faults;

/// <summary>A model of the decision's thread and its queue, paced by the real <see cref="Pacer"/>. Only ticks take time.</summary>
internal sealed class SimulatedLoop
{
    public const double MostTickSeconds = 0.3;

    // Ticks that take no time are made five times rarer than the server's, which would only make a scenario slower.
    private static readonly TimeSpan QuickTickPeriod = TimeSpan.FromSeconds(0.1);

    private readonly Queue<(Action Work, double PostedAt)> _waiting = [];
    private readonly Pacer _pacer = new();
    private readonly Timeline _time;
    private readonly Func<double> _tick;
    private readonly Action _wake;
    private TimeSpan _busyUntil;
    private TimeSpan _noTickBefore;
    private TimeSpan _wakeAt = TimeSpan.MaxValue;
    private bool _ended;

    /// <param name="time">The true time.</param>
    /// <param name="tick">Does one tick, and says how many seconds it takes.</param>
    public SimulatedLoop(Timeline time, Func<double> tick)
    {
        _time = time;
        _tick = tick;
        _wake = Wake;
        _noTickBefore = time.Now + QuickTickPeriod * time.Between(0, 1);
        WakeAt(_noTickBefore);
    }

    /// <summary>When the oldest input that waits was posted. Infinity where none waits.</summary>
    public double WaitingSince => _waiting.TryPeek(out var oldest) ? oldest.PostedAt : double.PositiveInfinity;

    public void Post(Action work)
    {
        _waiting.Enqueue((work, _time.Seconds));
        Turn();
    }

    public void Suspend(double seconds) => _busyUntil = Later(_busyUntil, _time.Now + TimeSpan.FromSeconds(seconds));

    public void End() => _ended = true;

    private static TimeSpan Later(TimeSpan one, TimeSpan other) => one > other ? one : other;

    private void Turn()
    {
        var now = _time.Now;
        while (!_ended && now >= _busyUntil)
        {
            if (_pacer.IsTickDue(now) && now >= _noTickBefore)
            {
                _busyUntil = now + TimeSpan.FromSeconds(_tick());
                _noTickBefore = _busyUntil > now ? now : now + QuickTickPeriod;
                _pacer.Ticked(now, _busyUntil);
                continue;
            }

            _pacer.LookedForInput();
            if (!_waiting.TryDequeue(out var next))
            {
                WakeAt(Later(now + _pacer.UntilTick(now), _noTickBefore));
                return;
            }

            next.Work();
        }

        if (!_ended)
        {
            WakeAt(_busyUntil);
        }
    }

    private void WakeAt(TimeSpan at)
    {
        if (at < _wakeAt)
        {
            _time.At(_wakeAt = at, _wake);
        }
    }

    private void Wake()
    {
        if (_time.Now >= _wakeAt)
        {
            _wakeAt = TimeSpan.MaxValue;
            Turn();
        }
    }
}
