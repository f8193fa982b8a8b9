using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Protection.Inputs;

namespace TResq.Protection.Tests.Deciding;

public sealed class KeepingUpTests
{
    private readonly Rig _rig = new();

    [Fact]
    public void Lag_is_a_fault_until_it_has_been_over_for_a_while()
    {
        _rig.Apply(new LagMeasured(0.2));
        Assert.Empty(_rig.Faulty);

        _rig.Apply(new LagMeasured(2));
        _rig.Apply(new LagMeasured(0));
        _rig.Wait(20);
        Assert.Contains("2.0 s behind", Assert.Single(_rig.Snapshot.Faults, fault => fault.Device == "lag").Message.En);

        _rig.Wait(11);
        Assert.DoesNotContain("lag", _rig.Faulty);
    }

    [Fact]
    public void A_standing_report_stops_equipment_whose_bypass_ends()
    {
        _rig.Ask(new BypassAsked(DeviceKind.Equipment, "fragile", "service", TimeSpan.FromSeconds(5), "engineer"));
        _rig.Hear(_rig.Report());
        _rig.Wait(4);
        Assert.Empty(_rig.Stopped);

        _rig.Wait(2);
        Assert.Equal(["fragile"], _rig.Stopped);
    }

    [Fact]
    public void After_a_restart_the_last_of_a_swarm_still_blocks_the_reset()
    {
        string[] ids = [.. Enumerable.Range(0, 30).Select(n => $"q{n}")];
        Array.ForEach(ids, id => _rig.Hear(_rig.Report(id: id)));
        Assert.InRange(_rig.Memory!.Stops[0].EventIds.Count, 1, 8);

        _rig.Restart();
        _rig.Wait(0.2);
        Array.ForEach(ids[..^1], id => _rig.Hear(_rig.Cancel(id: id)));
        Assert.NotEmpty(_rig.Reset().Refused);

        _rig.Hear(_rig.Cancel(id: ids[^1]));
        Assert.Equal(["fragile"], _rig.Reset().Reset);
    }

    [Theory]
    [InlineData(4, 8.1)]
    [InlineData(3, 1.5)]
    public void The_published_mean_leaves_out_a_report_that_cannot_be_what_the_site_feels(
        double magnitude,
        double degreesAway
    )
    {
        var rig = new Rig(Rig.Works with { Method = Method.Published });
        var report = rig.Report(magnitude);
        rig.Hear(report with { Epicentre = new(35 - degreesAway, 135), Origin = report.Issued.AddSeconds(-200) });
        rig.Shake(5, 5);

        Assert.Equal(["fragile"], rig.Stopped);
    }

    [Fact]
    public void The_published_mean_leaves_out_a_report_whose_waves_cannot_have_come()
    {
        var rig = new Rig(Rig.Works with { Method = Method.Published });
        rig.Hear(rig.Report(7) with { Epicentre = new(31, 135) });
        rig.Shake(5, 5);

        Assert.Equal(["fragile"], rig.Stopped);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(-9)]
    public void A_step_of_the_wall_clock_is_a_fault_and_the_next_report_still_acts(int hours)
    {
        _rig.ClockError = TimeSpan.FromHours(hours);
        _rig.Wait(0.1);
        Assert.Equal(["clock"], _rig.Faulty);

        _rig.Hear(_rig.Report());
        Assert.Equal(["fragile"], _rig.Stopped);
    }

    [Fact]
    public void A_report_that_comes_before_the_next_tick_after_a_step_still_acts()
    {
        _rig.ClockError = TimeSpan.FromHours(9);
        _rig.Hear(_rig.Report());

        Assert.Equal(["fragile"], _rig.Stopped);
    }

    [Fact]
    public void A_step_that_mends_the_clock_is_cleared_by_the_next_report_and_the_old_time_counts_no_more()
    {
        _rig.ClockError = TimeSpan.FromHours(-9);
        _rig.Restart();
        _rig.ClockError = TimeSpan.Zero;
        _rig.Wait(0.1);
        _rig.Hear(_rig.Report(magnitude: 4));
        Assert.Empty(_rig.Faulty);

        var old = _rig.Report(id: "B");
        _rig.Hear(old with { Issued = old.Issued.AddHours(-9), Origin = old.Origin!.Value.AddHours(-9) });
        Assert.Empty(_rig.Stopped);
    }
}
