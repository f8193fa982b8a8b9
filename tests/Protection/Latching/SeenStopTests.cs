using TResq.Protection.Inputs;

namespace TResq.Protection.Tests.Latching;

/// <summary>A reset names the stops that its person saw, and expires.</summary>
public sealed class SeenStopTests
{
    private readonly Rig _rig = new();

    private ResetAsked ResetOfWhatIsShown =>
        new(null, "operator") { Seen = ResetAsked.StopsIn(_rig.Snapshot.Equipment) };

    [Theory]
    [InlineData("while it stood stopped")]
    [InlineData("after a colleague's reset")]
    [InlineData("before a restart")]
    public void A_reset_does_not_release_the_stop_of_an_earthquake_that_came(string when)
    {
        Quake("A");
        var prepared = ResetOfWhatIsShown;
        if (when == "after a colleague's reset")
        {
            _rig.Reset();
        }

        Quake("B");
        if (when == "before a restart")
        {
            _rig.Restart();
        }

        Assert.Contains("stopped anew", _rig.Reset(prepared).Refused.Single().Reason.En);
        Assert.Equal(["fragile"], _rig.Reset(ResetOfWhatIsShown).Reset);
    }

    [Fact]
    public void A_reset_of_all_does_not_release_equipment_that_was_running_when_it_was_asked()
    {
        var prepared = ResetOfWhatIsShown;
        Quake("A");

        Assert.Single(_rig.Reset(prepared).Refused);
    }

    [Theory]
    [InlineData(4, true)]
    [InlineData(6, false)]
    public void A_request_that_is_long_on_its_way_is_not_carried_out(double seconds, bool isDone)
    {
        Quake("A");
        var askedAt = _rig.Elapsed;
        _rig.Wait(seconds);
        _rig.Ask(new ProofTestAsked(["sturdy"], "engineer") { AskedAt = askedAt });
        _rig.Reset(new ResetAsked(["fragile"], "operator") { AskedAt = askedAt });

        Assert.Equal([isDone ? "sturdy" : "fragile"], _rig.Stopped);
    }

    [Fact]
    public void A_reset_that_may_have_waited_in_a_socket_through_a_pause_is_not_carried_out()
    {
        Quake("A");
        _rig.Pause(60);
        Assert.Contains(
            "too long",
            _rig.Reset(ResetOfWhatIsShown with { AskedAt = _rig.Elapsed }).Refused.Single().Reason.En
        );

        _rig.Wait(2);
        Assert.Equal(["fragile"], _rig.Reset(ResetOfWhatIsShown with { AskedAt = _rig.Elapsed }).Reset);
    }

    private void Quake(string id)
    {
        _rig.Hear(_rig.Report(id: id));
        _rig.Hear(_rig.Cancel(id: id));
        _rig.Wait(1);
    }
}
