using TResq.Interlock;
using TResq.Protection.Inputs;
using TResq.Protection.Pairing;

namespace TResq.Protection.Tests.Pairing;

/// <summary>One server is paused, or starts before its database answers.</summary>
public sealed partial class PairTests
{
    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 20)]
    [InlineData(true, 20)]
    public void A_server_that_returns_stops_nothing_that_its_partner_has_reset(bool restarts, double databaseSeconds)
    {
        StartStopped(sharedCoils: true);
        ResetWhileBIsAway();
        Return(restarts);
        Run(databaseSeconds);
        Assert.Equal(databaseSeconds > 0, _b.Faulty.Contains("database"));
        Assert.False(_b.Snapshot.Equipment[0].IsStopConfirmed && databaseSeconds > 0);

        _cutOff.Clear();
        Run(40);
        Assert.Empty(_a.Stopped.Concat(_b.Stopped).Concat(_b.Faulty));
        Assert.Equal([false, true, false], _coilHistory);
    }

    [Fact]
    public void A_server_that_died_in_the_earthquake_stops_nothing_for_the_cause_that_it_remembers()
    {
        Start(sharedCoils: true);
        Array.ForEach([_a, _b], rig => rig.Hear(rig.Report()));
        Run(2);
        _a.Hear(_a.Cancel());
        ResetWhileBIsAway();
        Return(restarts: true);
        Run(5);
        _cutOff.Clear();
        Run(3);

        Assert.Empty(_a.Stopped.Concat(_b.Stopped));
        Assert.Equal([false, true, false], _coilHistory);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_new_earthquake_does_not_wait_for_the_database_and_the_old_reset_does_not_clear_it(bool restarts)
    {
        StartStopped(sharedCoils: true);
        ResetWhileBIsAway();
        Return(restarts);
        _b.Hear(_b.Report(id: "B"));
        Assert.Equal(OrderKind.Hold, _b.Orders[^1].Channels.Single().Kind);

        _b.Hear(_b.Cancel(id: "B"));
        _cutOff.Clear();
        Run(3);
        Assert.Equal(["fragile", "fragile"], [.. _a.Stopped, .. _b.Stopped]);
        Assert.True(_a.Coils[0]);
    }

    [Theory]
    [InlineData("answers", 1.4)]
    [InlineData("refuses", 1.4)]
    [InlineData("hangs", 30 + 0.4)]
    public void A_stop_that_nobody_has_reset_is_written_again_whatever_the_database_does(
        string database,
        double withinSeconds
    )
    {
        StartStopped(sharedCoils: true);
        _dead.Add(_a);
        _b.Coils[0] = false;
        Return(restarts: true);
        if (database == "answers")
        {
            _cutOff.Clear();
        }

        Run(withinSeconds);
        if (database == "refuses")
        {
            _b.Apply(new PartnersUnread(_b.Elapsed));
            Run(0.2);
        }

        Assert.True(_b.Coils[0]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stop_that_the_partner_never_had_is_never_in_doubt(bool restarts)
    {
        Start(sharedCoils: true);
        _dead.Add(_a);
        _b.Hear(_b.Report());
        _b.Hear(_b.Cancel());
        Run(1);
        _b.Coils[0] = false;
        Return(restarts);
        Run(0.2);

        Assert.True(_b.Coils[0]);
    }

    [Fact]
    public void A_contact_that_only_this_server_drives_is_never_in_doubt()
    {
        var plant = Quiet with { Modules = [Quiet.Modules[0], Quiet.Modules[1] with { Node = "b" }] };
        _a = new(plant, "a");
        _b = new(plant, "b");
        _b.Hear(_b.Report());
        _b.Hear(_b.Cancel());
        Run(2);
        _b.Coils[0] = false;
        Return(restarts: true);
        Run(0.2);

        Assert.True(_b.Coils[0]);
    }

    [Fact]
    public void An_earthquake_that_outlasts_the_pause_is_not_left_to_a_slow_database()
    {
        Start(sharedCoils: true);
        _b.Hear(_b.Report());
        Run(2);
        _dead.Add(_a);
        _b.Coils[0] = false;
        Return(restarts: false);
        Run(1.4);

        Assert.True(_b.Coils[0]);
    }

    [Fact]
    public void A_reading_of_the_partner_from_before_the_pause_stops_nothing()
    {
        Start(sharedCoils: true);
        _dead.Add(_b);
        _a.Ask(new ProofTestAsked(["fragile"], "engineer"));
        Run(1);
        var stale = new PartnersRead([_rows[_a]]) { AskedAt = _b.Elapsed };
        ResetWhileBIsAway();
        _b.Pause(10);
        _b.Apply(stale);

        Assert.Empty(_b.Stopped);
    }

    [Fact]
    public void A_reset_that_was_waiting_for_the_partner_writes_no_run_after_a_pause()
    {
        StartStopped(sharedCoils: true);
        _a.Apply(new ResetAsked(null, "operator"));
        _a.Pause(20);
        _a.Wait(1);

        Assert.Equal(0, _a.Releases);
        Assert.Equal(["fragile"], _a.Stopped);
    }

    private void ResetWhileBIsAway()
    {
        _dead.Add(_b);
        Run(5);
        Assert.Equal(["fragile"], Reset(_a).Reset);
        Run(1);
    }

    // It is still cut off from the database.
    private void Return(bool restarts)
    {
        _b.Pause(7);
        if (restarts)
        {
            _b.Restart(withoutDatabase: true);
        }

        _dead.Remove(_b);
        _cutOff.Add(_b);
    }
}
