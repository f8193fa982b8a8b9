using TResq.Interlock;

namespace TResq.Contacts.Tests;

/// <summary>The server is frozen while it holds a stop, and its partner resets that stop.</summary>
public sealed class PauseTests
{
    [Fact]
    public void A_stop_is_not_written_again_before_the_decision_has_had_its_say()
    {
        var bench = Frozen();
        bench.Run(300).Order(OrderKind.Leave, true, 0);
        bench.Beating = true;

        Assert.False(bench.Run(2000).Device.Coil(0));
    }

    [Fact]
    public void A_decision_that_stays_silent_is_waited_for_a_second_only() =>
        Assert.True(Frozen().Run(1100).Device.Coil(0));

    [Fact]
    public void A_new_stop_does_not_wait()
    {
        var bench = Frozen().Run(10);
        bench.Hold(1);

        Assert.True(bench.Run(10).Device.Coil(1));
    }

    [Fact]
    public void A_reading_from_before_the_pause_is_not_reported_after_it()
    {
        for (var phase = 0; phase < 200; phase++)
        {
            var bench = new Bench().Run(200 + phase);
            bench.Reports.Clear();
            bench.Beating = false;
            bench.Pause(10_000);

            Assert.Empty(bench.Run(10).Scans);
        }
    }

    private static Bench Frozen()
    {
        var bench = new Bench(coils: [0, 1]).Run(100);
        bench.Hold(0);
        bench.Run(500).Beating = false;
        bench.Pause(10_000);
        bench.Device.Reboot();
        bench.HangUp();
        return bench;
    }
}
