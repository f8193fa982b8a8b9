using static TResq.Interlock.Tests.Bench;

namespace TResq.Interlock.Tests;

public sealed class BypassTests
{
    private readonly Bench _bench = new();

    private StopInterlock Interlock => _bench.Interlock;

    [Fact]
    public void A_bypass_needs_a_device_a_reason_and_an_end()
    {
        var day = TimeSpan.FromHours(24);

        Assert.Equal(Refusal.Unknown, Interlock.BeginBypass(DeviceKind.Line, "a", "work", day, "kim"));
        Assert.Equal(Refusal.NoReason, Interlock.BeginBypass(DeviceKind.Line, "main", "", day, "kim"));
        Assert.Equal(Refusal.BadDuration, Interlock.BeginBypass(DeviceKind.Line, "main", "work", TimeSpan.Zero, "kim"));
        Assert.Equal(
            Refusal.BadDuration,
            Interlock.BeginBypass(DeviceKind.Line, "main", "work", day + TimeSpan.FromSeconds(1), "kim")
        );
        Assert.Equal(Refusal.NothingToEnd, Interlock.EndBypass(DeviceKind.Line, "main", "kim"));
        Assert.Null(Interlock.BeginBypass(DeviceKind.Line, "main", " work ", day, "kim"));
        Assert.Equal(("BypassesChanged; BypassBegan", "store share"), (_bench.Log(), _bench.Changes()));
        Assert.Equal(
            new(new(DeviceKind.Line, "main", "work", "kim", _bench.Now.Wall, _bench.Now.Wall + day), 1, false),
            Interlock.LatestBypasses().Single()
        );
    }

    [Fact]
    public void A_request_that_was_kept_out_stops_the_equipment_when_the_bypass_ends()
    {
        var request = new Request([0], new Quake());
        Begin("a", 60);
        _bench.Adopt(Tool("a", 0), Tool("b", 1));
        Interlock.Stop([request]);
        Assert.Equal(LatchState.Running, _bench.A.State);

        _bench.Log();
        Assert.Null(Interlock.EndBypass(DeviceKind.Equipment, "a", "lee"));
        Interlock.Stop([request]);
        Assert.Equal("BypassesChanged; BypassOver lee; Hold 0=1; Stopped a", _bench.Log());
        Assert.Equal((1, true), (Interlock.LatestBypasses()[0].Version, Interlock.LatestBypasses()[0].Ended));

        Begin("a", 60);
        Begin("b", 30);
        Assert.Equal(2, Interlock.LatestBypasses()[0].Version);
        Assert.Equal(["b", "a"], Interlock.StandingBypasses().Select(bypass => bypass.Device));
    }

    [Theory]
    [InlineData(-3600, 10)]
    [InlineData(4, 6)]
    public void Either_clock_ends_a_bypass(int stepSeconds, double endsAfter)
    {
        Begin("a", 10);
        _bench.ClockError = TimeSpan.FromSeconds(stepSeconds);
        _bench.Wait(endsAfter - 0.5);
        Assert.True(Interlock.IsBypassed(DeviceKind.Equipment, "a"));

        _bench.Wait(0.5);
        Assert.Equal("BypassesChanged; BypassBegan; BypassesChanged; BypassOver", _bench.Log());
    }

    [Fact]
    public void A_bypass_ends_when_its_device_leaves_the_plant()
    {
        Begin("a", 60);
        _bench.Adopt(Tool("b", 1));
        _bench.Wait(0.5);

        Assert.Empty(Interlock.StandingBypasses());
        Assert.Empty(Interlock.LatestBypasses());
    }

    [Theory]
    [InlineData(-4, 16)]
    [InlineData(10, 20)]
    [InlineData(11, 0)]
    public void A_stored_bypass_has_only_what_is_left_of_it(int beginsIn, double secondsLeft)
    {
        var since = _bench.Now.Wall.AddSeconds(beginsIn);
        Interlock.Restore(
            [],
            [],
            [],
            [new(new(DeviceKind.Equipment, "a", "work", "kim", since, since.AddSeconds(20)), 1, false)]
        );
        _bench.ClockError = TimeSpan.FromHours(-1);
        _bench.Wait(secondsLeft - 0.5);
        Assert.Equal(secondsLeft > 0, _bench.A.IsBypassed);

        _bench.Wait(0.5);
        Assert.False(_bench.A.IsBypassed);
    }

    [Fact]
    public void Of_two_servers_bypasses_the_later_counts_and_then_the_ended_one()
    {
        Begin("a", 60);
        var own = Interlock.LatestBypasses().Single();
        void Merge(BypassChange change) => Interlock.Merge(new("p", []) { Bypasses = [change] });
        _bench.Log();
        Merge(own);
        Merge(own with { Version = 0, Ended = true });
        Merge(own with { Bypass = own.Bypass with { Device = "none" } });
        Assert.Equal("", _bench.Log());

        Merge(own with { Ended = true });
        Assert.Equal(("BypassesChanged", false), (_bench.Log(), _bench.A.IsBypassed));

        Merge(own with { Version = 2 });
        Assert.True(_bench.A.IsBypassed);
    }

    private void Begin(string name, double seconds) =>
        Interlock.BeginBypass(DeviceKind.Equipment, name, "work", TimeSpan.FromSeconds(seconds), "kim");
}
