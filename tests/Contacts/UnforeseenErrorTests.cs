using System.Collections.Concurrent;
using TResq.Interlock;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Simulator.Modules;

namespace TResq.Contacts.Tests;

public sealed class UnforeseenErrorTests
{
    [Fact]
    public async Task Errors_all_over_the_modules_thread_are_a_fault_and_a_stop_still_lands()
    {
        using var module = new VirtualModule();
        var posted = new ConcurrentQueue<Input>();
        var clock = new FailingClock();
        using var bank = new ModuleBank(posted.Enqueue, clock);
        bank.Apply(Plants.With([Plants.Module("m", module.Address, "generic")], [0]));
        await Soon.True(() => clock.HasRecovered);

        bank.Order(Plants.Orders("m", 1, OrderKind.Hold, true, 0));

        await Soon.True(() =>
        {
            bank.Beat();
            return module.Coil(0);
        });
        Assert.Equal("modules", Assert.Single(posted.OfType<PartReported>()).Part);
    }

    /// <summary>Throws at every seventh of the loop's first readings, and so at many places of its turn.</summary>
    private sealed class FailingClock : TimeProvider
    {
        private const int FailingReadings = 150;

        private int _readings;

        public bool HasRecovered => Volatile.Read(ref _readings) > FailingReadings;

        public override long GetTimestamp() =>
            Thread.CurrentThread.Name == "Modules"
            && Interlocked.Increment(ref _readings) is <= FailingReadings and var count
            && count % 7 == 0
                ? throw new InvalidOperationException("The clock failed.")
                : base.GetTimestamp();
    }
}
