using static TResq.Interlock.Tests.Bench;

namespace TResq.Interlock.Tests;

public sealed class ResetTests
{
    private readonly Bench _bench = new();

    [Fact]
    public void A_latch_runs_only_when_every_output_has_read_back_as_run()
    {
        var bench = new Bench(false, Tool("a", Coil(0), Coil(1)), Tool("b", 2));
        bench.Stop(0, 1);
        var turn = bench.A.Turn;
        bench.Reset("a", "a");
        bench.Read(false, true, true);
        Assert.Equal(("Release 0=0, Release 1=0; StopReadBack", "share"), (bench.Log(), bench.Changes()));
        Assert.Equal(
            (LatchState.Resetting, turn + 1, true),
            (bench.A.State, bench.A.Turn, bench.Interlock.IsUnsettled)
        );

        bench.Read(false, false, true);
        Assert.Equal(("ResetDone a kim; ResetFinished 1/0", "store share"), (bench.Log(), bench.Changes()));
        Assert.Equal(
            (LatchState.Running, null, null, bench.Elapsed),
            (bench.A.State, bench.A.StoppedAt, bench.A.Reason, bench.A.RanAt)
        );
        Assert.Equal((LatchState.Stopped, false), (bench.B.State, bench.Interlock.IsUnsettled));
        Assert.Empty(bench.A.Ids.Standing);
    }

    [Fact]
    public void A_reset_of_running_equipment_is_answered_at_once_and_writes_nothing()
    {
        _bench.Reset();

        Assert.Equal("ResetFinished 0/0", _bench.Log());
    }

    [Fact]
    public void One_obstacle_keeps_every_latch_of_the_request_stopped()
    {
        _bench.Stop(0);
        _bench.Shake(1);
        _bench.Forget();
        _bench.Reset();
        _bench.Interlock.Reset(new Asking(["a"]), hasExpired: true);
        _bench.Interlock.Reset(new Asking(["a"], Seen: _bench.A.Ids.Latest - 1), hasExpired: false);
        _bench.Heard.Add(new("p", [new Theirs("a", 1) { CauseStands = true }]));
        _bench.Reset("a");
        Assert.Equal(
            "ResetRefused b CauseStands; ResetRefused a Expired; ResetRefused "
                + "a UnseenStop; ResetRefused a CauseStandsOnPartner",
            _bench.Log()
        );

        _bench.Heard[0] = new("p", [new Theirs("a", 1)]);
        _bench.Interlock.Reset(new Asking(["a"], Seen: _bench.A.Ids.Latest), hasExpired: false);
        Assert.Equal("Release 0=0", _bench.Log());
    }

    [Fact]
    public void A_reset_that_does_not_read_back_in_time_holds_the_stop_again_as_a_new_one()
    {
        _bench.Stop(0);
        var id = _bench.A.Ids.Latest;
        _bench.Reset();
        _bench.Wait(2.5);
        _bench.Read(_bench.Reading(false) with { WatchdogExpired = true });
        _bench.Read(_bench.Reading(false) with { OrdersTaken = _bench.LastOrders - 1 });
        _bench.Read(_bench.Reading() with { IsUnreadable = true });
        Assert.Equal("Release 0=0", _bench.Log());

        _bench.Wait(0.5);
        Assert.Equal("ResetFailed a NotReadBack; Hold 0=1; ResetFinished 0/1", _bench.Log());
        Assert.Equal((LatchState.Stopped, id + 1), (_bench.A.State, _bench.A.Ids.Latest));
    }

    [Fact]
    public void A_new_stop_overtakes_a_reset()
    {
        _bench.Stop(0);
        _bench.Reset();
        _bench.Shake(0);
        Assert.Empty(_bench.Interlock.ResetsUnderWay());

        _bench.Changes();
        _bench.Read(false);
        Assert.Equal("Release 0=0; Hold 0=1; Stopped a; ResetFailed a StoppedAgain; ResetFinished 0/1", _bench.Log());
        Assert.Equal("share", _bench.Changes());
    }

    [Fact]
    public void A_second_reset_joins_the_first()
    {
        _bench.Stop(0);
        _bench.Reset();
        _bench.Reset();
        _bench.Changes();
        _bench.Wait(0.5);
        Assert.Equal("", _bench.Changes());

        _bench.Read(false);
        Assert.Equal(
            "Release 0=0; ResetDone a kim; ResetDone a kim; ResetFinished 1/0; ResetFinished 1/0",
            _bench.Log()
        );
    }

    [Fact]
    public void A_lost_device_is_reset_only_by_force()
    {
        _bench.Stop(0);
        _bench.Lost.Add("m");
        _bench.Reset();
        Assert.Equal("ResetFailed a DeviceLost; ResetFinished 0/1", _bench.Log());

        _bench.Interlock.Reset(new Asking(null, EvenIfUnreachable: true), hasExpired: false);
        Assert.Equal("ResetDone a kim; Release 0=0; ResetFinished 1/0", _bench.Log());
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Neither_force_nor_a_loss_alone_stands_for_a_read_back(bool force, bool lost)
    {
        _bench.Stop(0);
        _bench.Interlock.Reset(new Asking(null, force), hasExpired: false);
        _bench.Lost.Add(lost ? "m" : "other");
        _bench.Wait(1);

        Assert.Equal(LatchState.Resetting, _bench.A.State);
    }

    [Fact]
    public void Damage_refuses_a_reset_until_it_is_released_by_someone_who_has_seen_all_of_it()
    {
        var interlock = _bench.Interlock;
        var early = DamageTo("a");
        var late = DamageTo("a", 1);
        _bench.Stop(0);
        Assert.Equal(Refusal.Unknown, interlock.LockOut(DamageTo("none")));
        Assert.Equal(Refusal.NothingToEnd, interlock.ReleaseLockout("a", [], "mended", "lee"));
        Assert.Null(
            interlock.LockOut(late)
                ?? interlock.LockOut(early)
                ?? interlock.LockOut(early with { At = early.At.AddTicks(7) })
        );
        _bench.Reset();
        Assert.Equal(("LockedOut; LockedOut; ResetRefused a Damaged", "store share"), (_bench.Log(), _bench.Changes()));
        Assert.Equal([early.At, late.At], _bench.A.Damage.Select(damage => damage.At));

        Assert.Equal(Refusal.Unknown, interlock.ReleaseLockout("none", [early, late], "mended", "lee"));
        Assert.Equal(Refusal.NoReason, interlock.ReleaseLockout("a", [early, late], " ", "lee"));
        Assert.Equal(Refusal.NoReason, interlock.ReleaseLockout("a", [early, late], new('x', 501), "lee"));
        Assert.Equal(
            Refusal.UnseenDamage,
            interlock.ReleaseLockout("a", [early, late with { Earthquake = "other" }], "mended", "lee")
        );
        Assert.Null(interlock.ReleaseLockout("a", [early, late], "mended".PadRight(500), "lee"));
        interlock.LockOut(early);
        interlock.LockOut(early with { ReleasedBy = "someone else" });
        _bench.Reset();
        Assert.Equal("LockoutReleased; Release 0=0", _bench.Log());
        Assert.Equal("mended", _bench.Events.OfType<LockoutReleased>().Single().Reason);
        Assert.Equal(["lee", "lee"], interlock.Findings().Select(damage => damage.ReleasedBy));
    }

    [Theory]
    [InlineData(false, "Release 0=0")]
    [InlineData(true, "Leave 0=1")]
    public void Damage_that_is_found_during_a_reset_holds_the_stop_again(bool paired, string order)
    {
        var bench = new Bench(paired);
        bench.Stop(0);
        bench.Present.Add(new("p", [new Theirs("a", 1)]));
        bench.Reset();
        bench.Interlock.LockOut(DamageTo("a", 1) with { ReleasedBy = "lee" });
        bench.Interlock.LockOut(DamageTo("a"));
        bench.Interlock.LockOut(DamageTo("b"));

        Assert.Equal($"{order}; LockedOut; Hold 0=1; LockedOut; LockedOut", bench.Log());
    }

    [Fact]
    public void Damage_outlasts_a_restart_and_a_rename_and_only_old_releases_are_forgotten()
    {
        Damage[] findings =
        [
            DamageTo("a"),
            .. Enumerable.Range(1, 9).Select(minute => DamageTo("a", minute) with { ReleasedBy = "lee" }),
        ];
        _bench.Interlock.Restore([], [], findings, []);
        _bench.Adopt(Tool("renamed", 0));

        Assert.Equal(("renamed", Start), (_bench.A.Damage.Single().Equipment, _bench.A.Damage.Single().At));
        Assert.Equal([0, 2, 3, 4, 5, 6, 7, 8, 9], _bench.Interlock.Findings().Select(damage => damage.At.Minute));
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(5.5, true)]
    public void A_request_expires_after_its_life(double seconds, bool expired)
    {
        var askedAt = _bench.Elapsed;
        _bench.Wait(seconds);

        Assert.Equal(expired, _bench.Interlock.HasExpired(askedAt));
    }

    [Theory]
    [InlineData(5, 0, false)]
    [InlineData(6, 0.5, true)]
    [InlineData(6, 1, false)]
    public void A_request_that_may_have_waited_through_a_long_pause_has_expired(
        double pause,
        double after,
        bool expired
    )
    {
        _bench.Pause(pause);
        _bench.Wait(after);

        Assert.Equal(expired, _bench.Interlock.HasExpired(_bench.Elapsed));
    }
}
