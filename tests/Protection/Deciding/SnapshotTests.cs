using TResq.Protection.Inputs;

namespace TResq.Protection.Tests.Deciding;

public sealed class SnapshotTests
{
    [Fact]
    public void Taking_a_snapshot_changes_nothing_that_is_stored()
    {
        var rig = new Rig(Rig.Works with { Equipment = [Rig.Tool("quick", 200, 0) with { SecondsToSafe = 2 }] });
        rig.Hear(rig.Report(7.1));
        var stored = rig.Memory;
        Assert.NotNull(Assert.Single(stored!.Quakes).Waiting);

        // The S wave passes with no tick, so only the snapshot looks at the report again.
        rig.Pause(35);
        rig.Apply(new LagMeasured(0));
        Assert.True(rig.Snapshot.FloorGals[0] > 200);
        rig.Apply(new LagMeasured(0));

        Assert.Same(stored, rig.Memory);
    }
}
