using System.Runtime.ExceptionServices;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Runtime;

namespace TResq.Simulator.Faults;

/// <summary>
/// Gives the real <see cref="DecisionLoop"/> its turns on the virtual clock. Only slow ticks take time.
/// </summary>
internal sealed class SimulatedThread
{
    private readonly List<Posted> _waiting = [];
    private readonly Timeline _time;
    private readonly SimulatedClock _clock;
    private readonly InputQueue _queue;
    private readonly DecisionLoop _loop;
    private readonly Action _wake;
    private TimeSpan _busyUntil;
    private TimeSpan _wakeAt = TimeSpan.MaxValue;

    /// <param name="time">The true time.</param>
    /// <param name="clock">The clock of this run.</param>
    /// <param name="start">Makes the loop, from its queue and the clock that it is to read.</param>
    /// <param name="tickSeconds">How long a tick takes at present.</param>
    public SimulatedThread(
        Timeline time,
        SimulatedClock clock,
        Func<InputQueue, TimeProvider, DecisionLoop> start,
        Func<double> tickSeconds
    )
    {
        _time = time;
        _clock = clock;
        _wake = Wake;
        _queue = new(clock);
        _loop = start(_queue, new BusyClock(this));
        _loop.Taking += Take;
        _loop.Ticked += () => BeBusyFor(tickSeconds());

        // A live server makes a fault of an exception and goes on. Here it fails the scenario.
        _loop.Failed += ExceptionDispatchInfo.Throw;
        WakeAt(time.Now);
    }

    /// <summary>The input that the decision is working on, or did last.</summary>
    public Input? Input { get; private set; }

    /// <summary>When the oldest input that waits was posted. Infinity where none waits.</summary>
    public double WaitingSince => _waiting is [var oldest, ..] ? oldest.At : double.PositiveInfinity;

    public void Post(Input input, Action? taking)
    {
        _waiting.Add(new(input, taking, _time.Seconds));
        QueueWhatFits();
        WakeAt(_time.Now);
    }

    public void BeBusyFor(double seconds)
    {
        var until = _time.Now + TimeSpan.FromSeconds(seconds);
        _busyUntil = until > _busyUntil ? until : _busyUntil;
    }

    // An input whose lane is full waits in its socket.
    private void QueueWhatFits()
    {
        foreach (var posted in _waiting)
        {
            posted.IsQueued = posted.IsQueued || _queue.TryPost(posted.Input);
        }
    }

    private void Take(Input input)
    {
        Input = input;
        if (_waiting.Count > 0 && _waiting.Find(posted => ReferenceEquals(posted.Input, input)) is { } taken)
        {
            _waiting.Remove(taken);
            QueueWhatFits();
            taken.Taking?.Invoke();
        }
    }

    private void WakeAt(TimeSpan at)
    {
        if (at < _wakeAt)
        {
            _wakeAt = at;
            _time.At(at, _wake);
        }
    }

    private void Wake()
    {
        if (_clock.HasEnded || _time.Now < _wakeAt)
        {
            return;
        }

        _wakeAt = TimeSpan.MaxValue;
        var idle = TimeSpan.Zero;
        while (idle == TimeSpan.Zero && _time.Now >= _busyUntil)
        {
            idle = _loop.Step();
        }

        WakeAt(_time.Now < _busyUntil ? _busyUntil : _time.Now + idle);
    }

    private sealed class Posted(Input input, Action? taking, double at)
    {
        public Input Input => input;

        public Action? Taking => taking;

        public double At => at;

        public bool IsQueued { get; set; }
    }

    /// <summary>After a slow tick, the loop reads the time at which that tick ends.</summary>
    private sealed class BusyClock(SimulatedThread thread) : TimeProvider
    {
        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Math.Max(thread._time.Now.Ticks, thread._busyUntil.Ticks);

        public override DateTimeOffset GetUtcNow() => thread._clock.GetUtcNow();
    }
}
