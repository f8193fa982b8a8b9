using TResq.Analysis.Replaying;
using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Protection.Journal;
using TResq.Protection.Tests.Waveforms;
using TResq.Seismology;

namespace TResq.Protection.Tests.Deciding;

public sealed class DisturbanceTests
{
    private static readonly Plant WithContacts = Rig.Works with
    {
        Seismometers =
        [
            .. Rig.Works.Seismometers.Select(
                (meter, n) =>
                    meter with
                    {
                        Contacts =
                        [
                            .. ((double[])[2, 8, 40, 150]).Select(
                                (gal, i) => new LevelContact { Input = 4 * n + i, Gal = gal }
                            ),
                        ],
                    }
            ),
        ],
        Floors = [Rig.Works.Floors[0] with { Oscillator = new() { Period = 0.3 } }],
    };

    [Theory]
    [InlineData(30, 1, 0)]
    [InlineData(30, 1, 23)]
    [InlineData(5000, 2, 24)]
    public void Lightning_on_every_stream_stops_nothing(double gal, int samples, int placeInPacket)
    {
        var rig = new StreamRig(2, plant => plant with { Equipment = [Rig.Tool("delicate", 10, 0)] });
        double[] spike = [.. new double[placeInPacket], .. Enumerable.Repeat(gal, samples)];
        rig.Run(6);
        rig.Shake(new(100, spike, spike, spike));
        rig.Run(5);

        Assert.Empty(rig.Rig.Stopped);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void All_contacts_closed_for_less_than_a_tenth_of_a_second_stop_nothing(bool duringThump)
    {
        var rig = new Rig(WithContacts with { Equipment = [Rig.Tool("tool", 200, 0)] });
        rig.Shake(duringThump ? [2, 2, 2] : []);
        rig.Wait(0.3);
        rig.Flick(150, 150, 150);
        rig.Flick(150, 150, 150);
        rig.Flick();
        rig.Wait(3);
        Assert.Empty(rig.Stopped);

        rig.Shake(150, 150, 150);
        Assert.Equal(["tool"], rig.Stopped);
    }

    [Theory]
    [InlineData(true, "press")]
    [InlineData(true, "shock")]
    [InlineData(false, "press")]
    [InlineData(false, "shock")]
    public void Neither_a_press_nor_an_earlier_shock_takes_the_warning_away(bool contacts, string before)
    {
        var plant = WithContacts with
        {
            Seismometers = contacts ? WithContacts.Seismometers : [],
            Equipment = [Rig.Tool("tool", 400, 0) with { SecondsToSafe = 3 }],
        };
        var quake = new SyntheticMotion(3, 40, 47, 2, 3, 300).Make();
        var disturbed = quake.Scaled(1);
        var shock =
            before == "press"
                ? new SyntheticMotion(1, 0, 0.05, 0.1, 12, 3).Make()
                : new SyntheticMotion(2, 0, 3, 0.5, 3, 12).Make();
        foreach (var start in before == "press" ? Enumerable.Range(1, 12).Select(n => 400 * n - 100) : [2800])
        {
            for (var i = 0; i < Math.Min(shock.Length, before == "press" ? 100 : 600); i++)
            {
                disturbed.North[start + i] += shock.North[i];
                disturbed.East[start + i] += shock.East[i];
                disturbed.Up[start + i] += shock.Up[i];
            }
        }

        var alone = Replay.OfRecord(plant, quake).Single().Seconds;

        Assert.InRange(alone, 40, 44);
        Assert.InRange(Replay.OfRecord(plant, disturbed).Single().Seconds, 40, alone + 1);
    }

    [Fact]
    public void A_top_contact_stops_a_very_sturdy_tool_only_when_it_stays_closed()
    {
        var rig = new Rig(WithContacts with { Equipment = [Rig.Tool("press", 5000, 0)] });
        foreach (var gal in (double[])[2, 8, 40])
        {
            rig.Shake(gal, gal, gal);
            rig.Wait(4);
        }

        rig.Shake(150, 150, 150);
        rig.Wait(1);
        Assert.Empty(rig.Stopped);

        rig.Wait(8);
        Assert.Equal(["press"], rig.Stopped);
    }

    [Fact]
    public void One_stream_beside_contacts_decides_as_it_would_alone()
    {
        var quake = new SyntheticMotion(3, 5, 12, 2, 3, 120).Make();
        var stream = new Seismometer
        {
            Name = "stream",
            Stream = new() { Protocol = StreamProtocol.Win, CountsPerGal = 1 },
        };
        var plant = WithContacts with
        {
            Votes = 2,
            Equipment = [.. Enumerable.Range(0, 8).Select(n => Rig.Tool($"{n}", 100 * Math.Pow(1.4, n), n))],
        };
        double[] Stops(Plant sensed) => [.. Replay.OfRecord(sensed, quake).Select(stop => stop.Seconds)];
        var alone = Stops(plant with { Seismometers = [stream], Votes = 1 });
        var beside = Stops(plant with { Seismometers = [.. plant.Seismometers, stream] });

        Assert.NotEqual(Stops(plant), beside);
        Assert.Equal(alone, beside, (one, other) => Math.Abs(one - other) < 0.3);
    }

    [Theory]
    [InlineData(0, 1, false)]
    [InlineData(2, 10, false)]
    [InlineData(8, 1, true)]
    public void One_stream_stops_nothing_that_the_contacts_do_not_bear_out(double closedGal, double gain, bool stops)
    {
        var rig = new StreamRig(1, plant =>
            plant with
            {
                Votes = 2,
                Seismometers = [.. plant.Seismometers, .. WithContacts.Seismometers],
                Equipment = [Rig.Tool("tool", 250, 0)],
            }
        );
        double[] swing = [.. Enumerable.Range(0, 500).Select(i => gain * 60 * double.SinPi(2 * i / 30.0))];
        rig.Run(6);
        rig.Rig.Flick(closedGal, closedGal, closedGal);
        rig.Shake(new(100, swing, swing, swing));
        rig.Run(4);

        Assert.Equal(stops, rig.Rig.Stopped.Length > 0);
    }

    [Fact]
    public void A_stream_that_reads_far_too_low_holds_the_contacts_back_no_longer_than_a_packet_may_lag()
    {
        var rig = new StreamRig(1, plant =>
            plant with
            {
                Votes = 2,
                Seismometers = [.. plant.Seismometers, .. WithContacts.Seismometers],
                Equipment = [Rig.Tool("tool", 150, 0)],
            }
        );
        rig.Run(6);
        rig.Rig.Shake(40, 40, 40);
        rig.Run(1.5);

        Assert.Equal(["tool"], rig.Rig.Stopped);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_floor_that_nears_its_limit_stops_by_its_own_sensor_once_the_ground_agrees(bool groundShakes)
    {
        var rig = new StreamRig(2, plant =>
            plant with
            {
                Seismometers = [plant.Seismometers[0], plant.Seismometers[1] with { Floor = "fab" }],
                Equipment = [Rig.Tool("tool", 300, 0)],
            }
        );
        rig.Run(6);
        rig.Shake(StreamRig.Quake(groundShakes ? 20 : 0.001), 0);
        rig.Shake(StreamRig.Quake(280), 1);
        rig.Run(15);

        Assert.Equal(groundShakes ? StopCause.Measured : null, rig.Rig.Snapshot.Equipment[0].Reason?.Cause);
    }

    [Fact]
    public void Contacts_that_are_polled_slowly_count_at_their_first_reading()
    {
        var rig = new Rig(
            WithContacts with
            {
                Modules = [.. WithContacts.Modules.Select(module => module with { PollMilliseconds = 200 })],
            }
        );
        rig.Flick(150, 150, 150);

        Assert.Contains("fragile", rig.Stopped);
    }
}
