using TResq.Protection.Tests.Waveforms;

namespace TResq.Protection.Tests.OnSite;

public sealed class StuckStreamTests
{
    [Fact]
    public void A_channel_that_stays_at_full_scale_is_a_fault_that_blocks_no_reset_and_hides_no_earthquake()
    {
        var rig = new StreamRig(1, plant => plant with
        {
            OnSite = new() { StuckSeconds = 10, HoldSeconds = 5 },
            Seismometers = [plant.Seismometers[0] with { Stream = plant.Seismometers[0].Stream! with { ClipGal = 990 } }],
        });
        rig.Run(30);
        Assert.Equal(["fragile", "sturdy"], rig.Rig.Reset().Reset);

        rig.Run(5);
        Assert.Contains("s0 stuck", rig.Aspects);
        Assert.Empty(rig.Rig.Stopped);

        rig.Shake(StreamRig.Quake(25));
        rig.Run(15);
        Assert.Equal(["fragile"], rig.Rig.Stopped);
    }
}
