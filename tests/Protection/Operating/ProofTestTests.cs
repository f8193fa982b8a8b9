using TResq.Interlock;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;

namespace TResq.Protection.Tests.Operating;

public sealed class ProofTestTests
{
    private readonly Rig _rig = new();

    [Fact]
    public void A_proof_test_drives_the_chosen_outputs_is_timed_and_ends_by_a_reset()
    {
        Assert.Null(_rig.Ask(new ProofTestAsked(["sturdy"], "engineer")));
        _rig.Wait(5);
        Assert.Equal([false, true], _rig.Coils[..2]);
        Assert.Equal((50, 0), (_rig.Snapshot.ProofTests.Single().Milliseconds, _rig.Releases));

        Assert.Equal(["sturdy"], _rig.Reset().Reset);
        _rig.Restart();
        Assert.Equal("engineer", _rig.Snapshot.ProofTests.Single().Person);
    }

    [Fact]
    public void An_output_that_does_not_move_fails_its_test()
    {
        _rig.Welded = true;
        _rig.Ask(new ProofTestAsked(["sturdy"], "engineer"));
        _rig.Wait(4);

        Assert.Null(_rig.Snapshot.ProofTests.Single().Milliseconds);
        Assert.Contains("proof test", _rig.Faulty);
    }

    [Fact]
    public void A_real_earthquake_overrides_a_test_and_refuses_the_next()
    {
        _rig.Ask(new ProofTestAsked(["fragile"], "engineer"));
        _rig.Hear(_rig.Report());
        _rig.Wait(1);

        Assert.Equal(StopCause.Eew, _rig.Snapshot.Equipment[0].Reason!.Cause);
        Assert.NotEmpty(_rig.Reset().Refused);
        Assert.True(_rig.Snapshot.ProofTests.Single().IsUnfinished);
        Assert.Contains("earthquake", _rig.Ask(new ProofTestAsked(["sturdy"], "engineer")));
    }

    [Fact]
    public void An_overdue_test_is_a_fault_until_it_is_done()
    {
        _rig.ClockError = TimeSpan.FromDays(366);
        _rig.Restart();
        _rig.Wait(1);
        Assert.Contains("fragile, sturdy is overdue", _rig.Snapshot.Faults.Single().Message.En);

        _rig.Ask(new ProofTestAsked(["fragile", "sturdy"], "engineer"));
        _rig.Wait(1);
        Assert.Empty(_rig.Faulty);
    }
}
