using TResq.Protection.Tests.Waveforms;

namespace TResq.Protection.Tests.OnSite;

public sealed class StreamFaultTests
{
    [Fact]
    public void A_channel_that_stays_at_full_scale_is_a_fault_that_blocks_no_reset_and_hides_no_earthquake()
    {
        // csharpier-ignore
        var rig = new StreamRig(1, plant => plant with
        {
            OnSite = new()
            {
                StuckSeconds = 10,
                HoldSeconds = 5,
            },
            Seismometers = [plant.Seismometers[0] with { Stream = plant.Seismometers[0].Stream! with { ClipGal = 990 } }]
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

    [Fact]
    public void A_stream_that_was_away_for_the_peak_is_not_blamed_for_its_sensitivity()
    {
        var rig = new StreamRig(3, plant => plant with { OnSite = new() { HoldSeconds = 2 } });
        rig.Run(6);
        rig.Shake(StreamRig.Quake());
        rig.Run(1);
        rig.Sensors[2].Copies = 0;
        rig.Run(45);

        Assert.Equal(["fragile"], rig.Rig.Reset().Reset);
        Assert.Equal(["s2"], rig.Aspects);
    }

    [Fact]
    public void Streams_that_were_never_heard_hold_no_vote_back_after_a_start()
    {
        var rig = new StreamRig(3);
        rig.Sensors[1].Copies = rig.Sensors[2].Copies = 0;
        rig.Shake(StreamRig.Quake(200, pSeconds: 2));
        rig.Run(8);

        Assert.Contains("fragile", rig.Rig.Stopped);
    }

    [Fact]
    public void A_thump_every_four_seconds_keeps_no_cause_standing()
    {
        var rig = new StreamRig(2);
        rig.Run(6);
        rig.Shake(StreamRig.Quake(25));
        rig.Run(30);
        for (var thump = 0; thump < 40; thump++)
        {
            rig.Shake(new Seismology.SyntheticMotion(1, 0, 0.05, 0.1, 12, 1.5).Make());
            rig.Run(4);
        }

        Assert.Equal(["fragile"], rig.Rig.Reset().Reset);
    }
}
