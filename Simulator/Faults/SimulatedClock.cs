namespace TResq.Simulator.Faults;

/// <summary>
/// The clock and timers of one run of a server. Its timers wait through a pause, and die with a crash.
/// </summary>
internal sealed class SimulatedClock(World world, SimulatedMachine machine) : TimeProvider
{
    public bool HasEnded { get; private set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => world.Time.Now.Ticks;

    public override DateTimeOffset GetUtcNow() => world.Wall + machine.ClockError;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new SingleTimer(this, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    public void After(double seconds, Action action) => world.Time.After(seconds, () =>
        {
            if (!HasEnded)
            {
                machine.WhenAwake(action);
            }
        });

    public void End() => HasEnded = true;

    private sealed class SingleTimer(SimulatedClock clock, Action fire) : ITimer
    {
        private int _setting;

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(period, TimeSpan.Zero);
            var setting = ++_setting;
            if (dueTime != Timeout.InfiniteTimeSpan)
            {
                clock.After(dueTime.TotalSeconds, () => FireIfStill(setting));
            }

            return true;
        }

        public void Dispose() => _setting++;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }

        private void FireIfStill(int setting)
        {
            if (setting == _setting)
            {
                fire();
            }
        }
    }
}
