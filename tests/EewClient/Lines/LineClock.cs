using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;

namespace TResq.EewClient.Tests.Lines;

/// <summary>
/// A fake clock that knows which waits are pending, so that a test moves it only once a line is waiting.
/// </summary>
internal sealed class LineClock() : FakeTimeProvider(new DateTimeOffset(2026, 3, 1, 12, 0, 0, TimeSpan.FromHours(9)))
{
    private readonly ConcurrentDictionary<Wait, TimeSpan> _pending = [];

    public bool Awaits(double seconds) => _pending.Values.Contains(TimeSpan.FromSeconds(seconds));

    /// <summary>Waits until something waits for exactly this long, and lets that time pass.</summary>
    public async Task PassAsync(double seconds)
    {
        await Soon.True(() => Awaits(seconds), $"something waits for {seconds} s");
        Advance(TimeSpan.FromSeconds(seconds));
    }

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        if (period != Timeout.InfiniteTimeSpan)
        {
            return base.CreateTimer(callback, state, dueTime, period);
        }

        var wait = new Wait(_pending);
        wait.Timer = base.CreateTimer(Fire, state, dueTime, period);
        _pending[wait] = dueTime;
        return wait;

        void Fire(object? given)
        {
            _pending.TryRemove(wait, out _);
            callback(given);
        }
    }

    private sealed class Wait(ConcurrentDictionary<Wait, TimeSpan> pending) : ITimer
    {
        public ITimer? Timer { get; set; }

        public bool Change(TimeSpan dueTime, TimeSpan period) => Timer!.Change(dueTime, period);

        public void Dispose()
        {
            pending.TryRemove(this, out _);
            Timer!.Dispose();
        }

        public ValueTask DisposeAsync()
        {
            Dispose();
            return default;
        }
    }
}
