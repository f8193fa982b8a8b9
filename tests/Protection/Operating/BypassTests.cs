using TResq.Interlock;
using TResq.Plants;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;

namespace TResq.Protection.Tests.Operating;

public sealed class BypassTests
{
    private readonly Rig _rig = new();

    [Fact]
    public void Bypassed_equipment_runs_on_and_is_stopped_the_moment_its_bypass_expires()
    {
        Assert.Null(Bypass(DeviceKind.Equipment, "fragile", 10));
        _rig.Hear(_rig.Report());
        _rig.Wait(9);
        Assert.Empty(_rig.Stopped);
        Assert.Contains("Bypassed: fragile", _rig.Mails[0].Body.En);

        _rig.Wait(1.1);
        Assert.Equal(["fragile"], _rig.Stopped);
        Assert.Equal(
            ["engineer", null],
            _rig.Journal.Where(entry => entry.Kind == EntryKind.Bypass).Select(entry => entry.Person)
        );
    }

    [Fact]
    public void A_bypass_releases_no_stop_and_allows_no_early_reset()
    {
        _rig.Hear(_rig.Report());
        Bypass(DeviceKind.Equipment, "fragile", 60);
        _rig.Wait(1);

        Assert.NotEmpty(_rig.Reset().Refused);
        Assert.Equal(0, _rig.Releases);
    }

    [Fact]
    public void A_bypassed_line_acts_on_nothing_and_the_other_line_still_does()
    {
        Bypass(DeviceKind.Line, "main", 60);
        _rig.Hear(_rig.Report(), "main");
        Assert.Empty(_rig.Stopped);

        _rig.Hear(_rig.Report(), "backup");
        Assert.Equal(["fragile"], _rig.Stopped);
    }

    [Fact]
    public void A_bypassed_seismometer_has_no_vote_until_the_bypass_is_ended()
    {
        Bypass(DeviceKind.Seismometer, "meter-0", 60);
        _rig.Shake(80, 5);
        Assert.Empty(_rig.Stopped);

        Assert.Null(_rig.Ask(new BypassEnded(DeviceKind.Seismometer, "meter-0", "engineer")));
        _rig.Wait(0.1);
        Assert.Equal(["fragile"], _rig.Stopped);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(3600, 0)]
    [InlineData(-3600, 0)]
    public void A_bypass_outlasts_a_restart_but_no_step_of_the_clock_makes_it_longer(int stepSeconds, int standing)
    {
        Bypass(DeviceKind.Equipment, "fragile", 60);
        _rig.Wait(30);
        _rig.ClockError = TimeSpan.FromSeconds(stepSeconds);
        _rig.Restart();
        Assert.Equal(standing, _rig.Snapshot.Bypasses.Count);

        _rig.Wait(31);
        Assert.Empty(_rig.Snapshot.Bypasses);
    }

    [Theory]
    [InlineData("typo", "work", 1, "named typo")]
    [InlineData("fragile", " ", 1, "reason")]
    [InlineData("fragile", "work", 25, "24 hours")]
    [InlineData("fragile", "work", 0, "24 hours")]
    public void A_bypass_needs_a_device_a_reason_and_an_expiry(string device, string reason, int hours, string words)
    {
        Assert.Contains(
            words,
            _rig.Ask(new BypassAsked(DeviceKind.Equipment, device, reason, TimeSpan.FromHours(hours), "engineer"))
        );
        Assert.Empty(_rig.Snapshot.Bypasses);
    }

    [Fact]
    public void Acknowledging_clears_nothing_and_does_not_cover_the_next_loss()
    {
        _rig.Apply(new LineAlive("main"));
        _rig.Apply(new LineDown("main", Text.Plain("closed")));
        Assert.Null(_rig.Ask(new AcknowledgeAsked("main", "operator")));
        Assert.Equal("operator", _rig.Snapshot.Faults.Single().AcknowledgedBy);

        _rig.Apply(new LineAlive("main"));
        _rig.Wait(2);
        _rig.Apply(new LineDown("main", Text.Plain("closed")));
        Assert.Null(_rig.Snapshot.Faults.Single().AcknowledgedBy);
    }

    private string? Bypass(DeviceKind kind, string device, int seconds) =>
        _rig.Ask(new BypassAsked(kind, device, "maintenance", TimeSpan.FromSeconds(seconds), "engineer"));
}
