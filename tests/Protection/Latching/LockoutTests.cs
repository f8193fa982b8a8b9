using TResq.Interlock;
using TResq.Protection.Inputs;

namespace TResq.Protection.Tests.Latching;

public sealed class LockoutTests
{
    private readonly Rig _rig = new();

    private Damage Crack => new("fragile", "A", "A crack.", "operator", _rig.Now.Wall);

    [Fact]
    public void Damage_refuses_every_reset_through_a_restart_until_it_is_released_with_a_reason()
    {
        Stop();
        _rig.Ask(new DamageFound(Crack));
        _rig.Restart();
        ResetAsked[] ways =
        [
            new(null, "operator"),
            new(["fragile"], "operator"),
            new(null, "engineer", EvenIfUnreachable: true),
        ];
        Assert.All(ways, way => Assert.Contains("damaged", _rig.Reset(way).Refused.Single().Reason.En));
        Assert.Contains("needs a reason", Release(" "));

        Assert.Null(Release("The valve is replaced."));
        Assert.Equal((0, "engineer"), (_rig.Releases, _rig.Journal[^1].Person));
        Assert.Contains("The valve is replaced.", _rig.Journal[^1].Message.En);
        _rig.Restart();
        Assert.Equal(["fragile"], _rig.Reset().Reset);
    }

    [Fact]
    public void Running_equipment_is_not_stopped_by_damage_but_neither_a_rename_nor_a_proof_test_lifts_its_lockout()
    {
        _rig.Ask(new DamageFound(Crack));
        _rig.Apply(new PlantRevised(Rig.Works with { Equipment = [Rig.Tool("renamed", 50, 0)] }, 2));
        Assert.Empty(_rig.Stopped);

        _rig.Ask(new ProofTestAsked(["renamed"], "engineer"));
        _rig.Wait(1);
        Assert.Single(_rig.Reset().Refused);
    }

    [Fact]
    public void Damage_recorded_while_a_reset_is_under_way_ends_that_reset()
    {
        Stop();
        _rig.Apply(new ResetAsked(null, "operator"));
        _rig.Ask(new DamageFound(Crack));
        _rig.Wait(1);

        Assert.Single(_rig.Outcome!.StillStopped);
        Assert.True(_rig.Coils[0]);
    }

    [Fact]
    public void A_release_is_refused_where_there_is_damage_that_its_engineer_has_not_seen()
    {
        var first = Crack;
        _rig.Ask(new DamageFound(first));
        _rig.Wait(1);
        _rig.Ask(new DamageFound(Crack));

        Assert.Contains("More damage", _rig.Ask(new ReleaseAsked("fragile", [first], "Mended.", "engineer")));
    }

    [Fact]
    public void Damage_in_the_inspections_locks_out_once_and_only_what_has_not_run_since()
    {
        var longAgo = Crack with { Earthquake = "earlier" };
        _rig.Wait(1);
        Stop();
        var read = new DamageRead([longAgo, Crack]);
        _rig.Apply(read);
        Assert.Equal("A", _rig.Snapshot.Equipment[0].Damage.Single().Earthquake);

        Release("Mended.");
        _rig.Apply(read);
        Assert.Equal(["fragile"], _rig.Reset().Reset);
    }

    private void Stop()
    {
        _rig.Hear(_rig.Report());
        _rig.Hear(_rig.Cancel());
        _rig.Wait(1);
    }

    private string? Release(string reason) =>
        _rig.Ask(new ReleaseAsked("fragile", _rig.Snapshot.Equipment[0].Damage, reason, "engineer"));
}
