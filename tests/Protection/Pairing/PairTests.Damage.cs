using TResq.Protection.Inputs;

namespace TResq.Protection.Tests.Pairing;

public sealed partial class PairTests
{
    [Fact]
    public void Damage_recorded_on_one_server_locks_out_both_and_either_can_release_it()
    {
        StartStopped(sharedCoils: true);
        RecordDamage(_a);
        Run(1);
        Assert.Contains("damaged", Reset(_b).Refused.Single().Reason.En);

        Release(_b);
        Assert.Equal(["fragile"], Reset(_b).Reset);
        Run(2);
        Assert.Empty(_a.Stopped.Concat(_b.Stopped));
    }

    [Fact]
    public void A_partners_reset_that_has_not_heard_of_the_damage_writes_no_run()
    {
        StartStopped(sharedCoils: true);
        _a.Apply(new ResetAsked(null, "operator"));
        RecordDamage(_b);
        Run(6);

        Assert.Equal(0, _a.Releases + _b.Releases);
        Assert.Equal(["fragile", "fragile"], [.. _a.Stopped, .. _b.Stopped]);
    }

    [Fact]
    public void A_release_does_not_cover_damage_that_the_partner_recorded_meanwhile()
    {
        StartStopped(sharedCoils: true);
        RecordDamage(_a);
        Run(1);
        _cutOff.Add(_b);
        RecordDamage(_b);
        Release(_a);
        _cutOff.Clear();
        Run(1);

        Assert.Single(Reset(_a).Refused);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_returning_server_keeps_the_stop_of_damaged_equipment_unless_the_partner_released_it(bool partnerKnew)
    {
        StartStopped(sharedCoils: true);
        RecordDamage(_b);
        if (partnerKnew)
        {
            Run(1);
            Release(_a);
        }

        ResetWhileBIsAway();
        _b.Restart(_rows[_a].Shared);
        _dead.Clear();
        Run(3);

        Assert.Equal(!partnerKnew, _a.Coils[0]);
    }

    private static void RecordDamage(Rig rig) =>
        Assert.Null(rig.Ask(new DamageFound(new("fragile", "A", "", "operator", rig.Now.Wall))));

    private static void Release(Rig rig) =>
        Assert.Null(rig.Ask(new ReleaseAsked("fragile", rig.Snapshot.Equipment[0].Damage, "Mended.", "engineer")));
}
