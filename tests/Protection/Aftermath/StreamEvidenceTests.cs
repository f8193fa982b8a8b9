using TResq.Analysis.Aftermath;
using TResq.Analysis.Replaying;
using TResq.Plants.Description;
using TResq.Protection.Tests.Waveforms;

namespace TResq.Protection.Tests.Aftermath;

public sealed class StreamEvidenceTests
{
    [Fact]
    public void A_whole_record_clears_what_stayed_under_its_limit()
    {
        var report = Played(Plant(2), 60, _ => { }).OnlyReport();

        Assert.False(report.IsIncomplete);
        Assert.Empty(report.LostSeismometers);
        Assert.Equal(
            [StopVerdict.InTime, StopVerdict.KeptRunning],
            report.Equipment.Select(equipment => equipment.Verdict)
        );
        Assert.Equal([true, false], report.Equipment.Select(equipment => equipment.NeedsInspection));
        Assert.All(report.Equipment, equipment => Assert.NotNull(equipment.ScoredClass));
    }

    [Theory]
    [InlineData("no packets")]
    [InlineData("no numbers")]
    [InlineData("one value")]
    [InlineData("one channel")]
    public void A_dropout_over_the_peak_is_a_lower_bound_and_clears_nothing(string kind)
    {
        var streams = Plant(2);
        Played(
            streams,
            200,
            sensor =>
            {
                sensor.Copies = kind == "no packets" ? 0 : 1;
                sensor.Spoil = (channel, gal) =>
                    kind switch
                    {
                        "one value" => sensor.Offsets[channel],
                        "one channel" when channel != 1 => gal,
                        _ => double.NaN,
                    };
            },
            lostSeconds: 4
        );

        var report = streams.OnlyReport();
        report.ClearsNothing();
        Assert.Equal(["s0", "s1"], report.LostSeismometers);
        Assert.True(report.GroundIsLowerBound);
        Assert.Contains("The strongest shaking was at least", report.Summary().En);
    }

    [Fact]
    public void Streams_that_never_come_back_clear_nothing() =>
        Played(Plant(2), 200, sensor => sensor.Copies = 0, lostSeconds: 60).OnlyReport().ClearsNothing();

    [Fact]
    public void A_clipped_record_clears_nothing()
    {
        var streams = Plant(2, plant =>
            plant with
            {
                Seismometers =
                [
                    .. plant.Seismometers.Select(meter =>
                        meter with
                        {
                            Stream = meter.Stream! with { Protocol = StreamProtocol.Win, ClipGal = 40 },
                        }
                    ),
                ],
            }
        );
        foreach (var sensor in streams.Sensors)
        {
            sensor.Offsets = [0, 0, 0];
            sensor.Spoil = (_, gal) => Math.Clamp(gal, -40, 40);
        }

        streams.Run(15);
        streams.Shake(StreamRig.Quake(200));
        streams.Run(60);

        streams.OnlyReport().ClearsNothing();
    }

    [Fact]
    public void Streams_that_come_back_in_mid_earthquake_have_missed_its_start()
    {
        var streams = Plant(2);
        streams.Run(15);
        streams.Shake(StreamRig.Quake(300));
        Array.ForEach(streams.Sensors, sensor => sensor.Copies = 0);
        streams.Run(12);
        Array.ForEach(streams.Sensors, sensor => sensor.Copies = 1);
        streams.Run(50);

        streams.OnlyReport().ClearsNothing();
    }

    [Fact]
    public void A_packet_lost_in_the_quiet_hides_nothing()
    {
        var streams = Plant(2, plant => plant with { OnSite = new() { HoldSeconds = 30 } });
        streams.Run(15);
        streams.Shake(StreamRig.Quake());
        streams.Run(30);
        Array.ForEach(streams.Sensors, sensor => sensor.Copies = 0);
        streams.Run(0.25);
        Array.ForEach(streams.Sensors, sensor => sensor.Copies = 1);
        streams.Run(50);

        Assert.Empty(streams.OnlyReport().LostSeismometers);
    }

    [Fact]
    public void A_whole_record_stands_in_for_a_neighbour_that_was_lost()
    {
        var streams = Plant(3);
        var report = Played(streams, 60, sensor => sensor.Copies = sensor == streams.Sensors[0] ? 1 : 0).OnlyReport();

        Assert.Equal(["s1", "s2"], report.LostSeismometers);
        Assert.False(report.IsIncomplete);
        Assert.Equal(
            Played(Plant(3), 60, _ => { }).OnlyReport().Floors[0].Gal!.Value,
            report.Floors[0].Gal!.Value,
            2.0
        );
    }

    [Fact]
    public void A_cut_floor_sensor_gives_way_to_the_ground_record()
    {
        var streams = Plant(2, plant =>
            plant with
            {
                Seismometers = [plant.Seismometers[0], plant.Seismometers[1] with { Floor = "fab" }],
            }
        );
        var report = Played(
                streams,
                200,
                sensor => sensor.Copies = sensor == streams.Sensors[0] ? 1 : 0,
                lostSeconds: 60
            )
            .OnlyReport();

        Assert.Equal(ShakingSource.GroundRecord, report.Floors[0].Source);
        Assert.True(report.IsIncomplete);
        Assert.All(report.Equipment, equipment =>
            Assert.True(equipment is { NeedsInspection: true, ScoredClass: null })
        );
        Assert.Empty(streams.Evidence()[0].Shaking().Floors);
    }

    [Fact]
    public void A_restart_in_mid_earthquake_leaves_one_report_with_its_stops()
    {
        var streams = Plant(2);
        Played(streams, 200, sensor =>
        {
            sensor.Copies = 0;
            streams.Rig.Restart();
        });

        var report = streams.OnlyReport();
        report.ClearsNothing();
        Assert.True(report.WasInterrupted);
        Assert.NotNull(report.Equipment[0].StoppedAt);
    }

    [Fact]
    public void An_aftershock_inherits_nothing_and_its_timely_stop_is_timely()
    {
        var streams = Plant(2);
        streams.Run(15);
        streams.Shake(StreamRig.Quake(300));
        streams.Run(14);
        streams.Shake(StreamRig.Knock(0));
        streams.Run(12);
        Assert.Empty(streams.Rig.Reset().Refused);
        streams.Shake(StreamRig.Quake(60));
        streams.Run(50);

        var evidence = streams.Evidence();
        var aftershock = EarthquakeReport.Of(evidence[^1]);
        Assert.Equal(2, evidence.Count);
        Assert.InRange(evidence[1].Mark.Began - evidence[0].Mark.Began, TimeSpan.Zero, TimeSpan.FromSeconds(30));
        Assert.Equal(
            Played(Plant(2), 60, _ => { }).OnlyReport().Floors[0].Gal!.Value,
            aftershock.Floors[0].Gal!.Value,
            2.0
        );
        Assert.Equal(StopVerdict.InTime, aftershock.Equipment[0].Verdict);
        Assert.False(aftershock.Equipment[1].NeedsInspection);
        Assert.All(JournalReplay.Under(evidence[1], evidence[1].Plant, 1).Stops, stop =>
            Assert.True(stop.At > evidence[0].Ended)
        );
    }

    [Fact]
    public void A_knock_shortly_before_an_earthquake_is_no_part_of_it()
    {
        var streams = Plant(2);
        streams.Run(10);
        streams.Shake(StreamRig.Knock(900), 0);
        var report = Played(streams, 60, _ => { }).OnlyReport();

        Assert.Equal(
            Played(Plant(2), 60, _ => { }).OnlyReport().Floors[0].Gal!.Value,
            report.Floors[0].Gal!.Value,
            2.0
        );
        Assert.Equal(StopVerdict.InTime, report.Equipment[0].Verdict);
    }

    private static StreamRig Plant(int streams, Func<Plant, Plant>? change = null) =>
        new(streams, plant => (change ?? (same => same))(plant with { OnSite = new() { HoldSeconds = 5 } }));

    // The P wave comes after 1 s, the S wave after 6 s and the peak some 2 s later. The harm begins just before the S
    // wave.
    private static StreamRig Played(
        StreamRig streams,
        double peakGal,
        Action<StreamRig.Sensor> harm,
        double lostSeconds = 6
    )
    {
        streams.Run(15);
        streams.Shake(StreamRig.Quake(peakGal));
        streams.Run(5.5);
        Array.ForEach(streams.Sensors, harm);
        streams.Run(lostSeconds);
        Array.ForEach(streams.Sensors, sensor => (sensor.Copies, sensor.Spoil) = (1, (_, gal) => gal));
        streams.Run(50);
        return streams;
    }
}
