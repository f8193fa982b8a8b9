using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Seismology;

namespace TResq.Protection.Tests.Waveforms;

public sealed class StreamSensorTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void An_earthquake_stops_what_it_endangers_and_its_cause_ends(int streams)
    {
        var rig = Quiet(streams);
        rig.Shake(StreamRig.Quake(25));
        rig.Run(15);
        Assert.Equal(["fragile"], rig.Rig.Stopped);
        Assert.NotEmpty(rig.Rig.Reset().Refused);

        rig.Run(60);
        Assert.Equal(["fragile"], rig.Rig.Reset().Reset);
        Assert.Equal(2, rig.Rig.Journal.Count(entry => entry.Kind == EntryKind.Earthquake));
        Assert.Empty(rig.Aspects);
    }

    [Theory]
    [InlineData(2, "knock")]
    [InlineData(3, "knock")]
    [InlineData(2, "truck")]
    [InlineData(2, "spike")]
    public void A_disturbance_of_one_sensor_stops_nothing(int streams, string what)
    {
        var rig = Quiet(streams);
        rig.Shake(
            what switch
            {
                "knock" => StreamRig.Knock(800),
                "spike" => new(100, [0], [0], [50_000]),
                _ => new SyntheticMotion(1, 0, 0.1, 1.5, 12, 80).Make(),
            },
            0
        );
        rig.Run(40);

        Assert.Empty(rig.Rig.Stopped);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    [InlineData(25)]
    public void Knocks_on_two_sensors_do_not_add_up_though_their_meters_remember(int secondsApart)
    {
        // csharpier-ignore
        var rig = Quiet(2, plant => plant with
        {
            Equipment =
                [
                    plant.Equipment[0] with
                    {
                        Measured = new() { Si = 1, Intensity = 2.5 },
                    },
                ]
        });
        rig.Shake(StreamRig.Knock(1500), 0);
        rig.Run(secondsApart);
        rig.Shake(StreamRig.Knock(1500), 1);
        rig.Run(90);

        Assert.Empty(rig.Rig.Stopped);
    }

    [Fact]
    public void Gravity_is_no_earthquake_at_the_start_nor_a_new_offset_after_a_gap()
    {
        var rig = Quiet(1);
        rig.Sensors[0].Copies = 0;
        rig.Run(1);
        rig.Sensors[0].Copies = 1;
        rig.Sensors[0].Offsets = [100, 60, 970];
        rig.Run(10);

        Assert.Empty(rig.Rig.Stopped);
        Assert.Equal(["s0 gap"], rig.Aspects);
    }

    [Fact]
    public void Repeated_packets_change_nothing()
    {
        double StopsAt(int copies)
        {
            var rig = Quiet(1);
            rig.Sensors[0].Copies = copies;
            rig.Shake(StreamRig.Quake());
            rig.Run(12);
            Assert.Empty(rig.Aspects);
            return rig.Rig.Snapshot.Equipment[0].Reason!.FloorGal!.Value;
        }

        Assert.Equal(StopsAt(1), StopsAt(3));
    }

    [Fact]
    public void An_earthquake_in_the_first_second_of_a_stream_is_not_missed()
    {
        var rig = new StreamRig(1);
        rig.Shake(StreamRig.Quake(pSeconds: 0.2));
        rig.Run(6);

        Assert.Contains("fragile", rig.Rig.Stopped);
    }

    [Fact]
    public void A_larger_earthquake_in_the_coda_of_another_is_not_missed()
    {
        var rig = Quiet(1);
        rig.Shake(StreamRig.Quake(25));
        rig.Run(14);
        Assert.Equal(["fragile"], rig.Rig.Stopped);

        rig.Shake(StreamRig.Quake(400));
        rig.Run(6);
        Assert.Equal(["fragile", "sturdy"], rig.Rig.Stopped);
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-3600)]
    [InlineData(-20)]
    public void A_clock_that_jumps_is_a_fault_and_protection_goes_on(int seconds)
    {
        var rig = Quiet(1);
        rig.Sensors[0].ClockError = TimeSpan.FromSeconds(seconds);
        rig.Run(10);
        Assert.Contains("s0 clock", rig.Aspects);
        Assert.Empty(rig.Rig.Stopped);

        rig.Shake(StreamRig.Quake());
        rig.Run(8);
        Assert.Contains("fragile", rig.Rig.Stopped);
    }

    [Fact]
    public void A_drifting_clock_makes_no_gaps_and_is_told_once_it_is_far_off()
    {
        var rig = Quiet(1);
        for (var i = 0; i < 1100; i++)
        {
            rig.Sensors[0].ClockError -= TimeSpan.FromMilliseconds(10);
            rig.Run(0.25);
        }

        Assert.Equal(["s0 clock"], rig.Aspects);
    }

    [Fact]
    public void Backlog_after_a_reconnection_is_not_live()
    {
        var rig = Quiet(1);
        var quake = StreamRig.Quake();
        var lostAt = rig.Rig.Now.Wall;
        rig.Rig.Wait(120);
        for (var at = 0; at + 100 <= quake.Length; at += 100)
        {
            rig.Rig.Apply(
                new SamplesHeard(
                    "s0",
                    lostAt.AddSeconds(at / 100),
                    100,
                    quake.North.AsMemory(at, 100),
                    quake.East.AsMemory(at, 100),
                    quake.Up.AsMemory(at, 100)
                )
            );
            rig.Rig.Wait(0.05);
        }

        Assert.Empty(rig.Rig.Stopped);
        Assert.Contains("old samples", rig.Rig.Snapshot.Faults.Single().Message.En);
    }

    [Fact]
    public void A_silent_stream_is_mailed_and_the_other_decides_alone()
    {
        var rig = Quiet(2);
        rig.Sensors[1].Copies = 0;
        rig.Run(5);
        Assert.Contains("s1 sends no samples", rig.Rig.Mails.Single().Body.En);

        rig.Shake(StreamRig.Quake());
        rig.Run(8);
        Assert.Contains("fragile", rig.Rig.Stopped);
    }

    [Theory]
    [InlineData(double.NaN, "missing")]
    [InlineData(-86, "frozen")]
    public void A_dead_or_frozen_channel_is_a_fault_and_a_knock_on_that_sensor_still_stops_nothing(
        double value,
        string word
    )
    {
        var rig = Quiet(2);
        rig.Sensors[0].Spoil = (channel, gal) => channel == 0 ? value : gal;
        rig.Run(6);
        Assert.Contains($"north channel of s0 is {word}", rig.Rig.Snapshot.Faults.Single().Message.En);

        rig.Shake(StreamRig.Knock(800), 0);
        rig.Run(5);
        Assert.Empty(rig.Rig.Stopped);
    }

    [Fact]
    public void The_only_sensor_protects_with_the_channels_that_it_has_left()
    {
        var rig = Quiet(1);
        rig.Sensors[0].Spoil = (channel, gal) => channel == 2 ? double.NaN : gal;
        rig.Run(3);
        rig.Shake(StreamRig.Quake());
        rig.Run(10);

        Assert.Contains("fragile", rig.Rig.Stopped);
    }

    [Fact]
    public void A_clipped_channel_means_this_or_more()
    {
        var rig = Quiet(1, plant => plant with { Equipment = [Rig.Tool("vault", 15_000, 0)] });
        rig.Sensors[0].Spoil = (channel, gal) => channel < 2 ? Math.Clamp(gal, -400, 400) : gal;
        rig.Shake(StreamRig.Quake(900));
        rig.Run(12);

        Assert.Contains("top of their range", rig.Rig.Snapshot.Equipment[0].Reason!.Message.En);
        Assert.Contains("s0 clipped", rig.Aspects);
    }

    [Fact]
    public void A_wrong_sensitivity_shows_in_gravity_and_against_the_others()
    {
        var rig = new StreamRig(3);
        rig.Sensors[2].Gain = 0.1;
        rig.Run(20);
        Assert.Equal(["s2 sensitivity"], rig.Aspects);

        rig.Shake(StreamRig.Quake());
        rig.Run(80);
        Assert.Equal(["s2 sensitivity", "s2 disagrees"], rig.Aspects);
    }

    [Fact]
    public void A_stream_that_has_just_come_back_is_not_held_against_the_others()
    {
        var rig = new StreamRig(3);
        rig.Sensors[2].Copies = 0;
        rig.Run(20);
        rig.Sensors[2].Copies = 1;
        rig.Run(2);

        rig.Shake(StreamRig.Quake(), 0, 1);
        rig.Run(80);

        Assert.DoesNotContain("s2 disagrees", rig.Aspects);
    }

    [Fact]
    public void A_trigger_ends_though_the_background_stays_higher_for_good()
    {
        var rig = Quiet(1);
        var noise = new Random(1);
        Array.ForEach(rig.Sensors, sensor => sensor.Spoil = (_, gal) => gal + 2 * (noise.NextDouble() - 0.5));
        rig.Shake(StreamRig.Quake(25));
        rig.Run(240);

        Assert.Equal(["fragile"], rig.Rig.Reset().Reset);
    }

    [Fact]
    public void A_stream_and_a_contact_vote_together()
    {
        var rig = Quiet(1, plant => plant with { Seismometers = [plant.Seismometers[0], Rig.Works.Seismometers[0]] });
        rig.Shake(StreamRig.Quake());
        rig.Run(8);
        Assert.Empty(rig.Rig.Stopped);

        rig.Rig.Inputs[0] = rig.Rig.Inputs[1] = true;
        rig.Run(0.25);
        Assert.Equal(["fragile"], rig.Rig.Stopped);
    }

    [Theory]
    [InlineData("si")]
    [InlineData("intensity")]
    [InlineData("class")]
    [InlineData("horizontal")]
    [InlineData("vertical")]
    public void A_measured_rule_stops_what_the_prediction_would_not(string rule)
    {
        var measured = rule switch
        {
            "si" => new MeasuredLimits { Si = 10 },
            "intensity" => new() { Intensity = 4.5 },
            "class" => new() { LongPeriodClass = 1 },
            "horizontal" => new() { HorizontalGal = 40 },
            _ => new() { VerticalGal = 20 },
        };
        StopCause? After(double peakGal)
        {
            var rig = Quiet(1, plant =>
                plant with
                {
                    Method = Method.Published,
                    Equipment = [Rig.Tool("press", 20_000, 0) with { Measured = measured }],
                }
            );
            rig.Shake(StreamRig.Quake(peakGal));
            rig.Run(15);
            return rig.Rig.Snapshot.Equipment[0].Reason?.Cause;
        }

        Assert.Equal((null, StopCause.Measured), (After(20), After(250)));
    }

    [Fact]
    public void Caution_trades_earlier_stops_against_fewer_and_the_floors_own_motion_stops_even_the_boldest()
    {
        var rig = Quiet(1, plant =>
            plant with
            {
                Equipment =
                [
                    Rig.Tool("timid", 100, 0) with
                    {
                        Caution = 4,
                    },
                    Rig.Tool("usual", 100, 1),
                    Rig.Tool("bold", 100, 2) with
                    {
                        Caution = 0.25,
                    },
                ],
            }
        );
        rig.Shake(StreamRig.Quake());
        rig.Run(15);

        var stops = rig.Rig.Snapshot.Equipment;
        Assert.True(stops[0].StoppedAt < stops[1].StoppedAt && stops[1].StoppedAt < stops[2].StoppedAt);
        Assert.Equal(StopCause.FloorMotion, stops[2].Reason!.Cause);
    }

    [Fact]
    public void A_report_of_a_great_earthquake_makes_the_same_P_wave_stop_more()
    {
        List<StopCause> Stops(bool warned)
        {
            var rig = Quiet(1, plant =>
                plant with
                {
                    Equipment =
                    [
                        .. Enumerable
                            .Range(0, 8)
                            .Select(n => Rig.Tool($"{n}", 60 * Math.Pow(1.4, n), n) with { SecondsToSafe = 1 }),
                    ],
                }
            );
            if (warned)
            {
                // Its P wave is due with the shaking's.
                rig.Rig.Hear(rig.Rig.Report(7.8) with { Origin = rig.Rig.Now.Wall.AddSeconds(-16) });
            }

            Assert.Empty(rig.Rig.Stopped);
            rig.Shake(new SyntheticMotion(3, 1, 13, 2, 3, 40).Make());
            rig.Run(12);
            return [.. rig.Rig.Snapshot.Equipment.Select(tool => tool.Reason?.Cause).OfType<StopCause>()];
        }

        Assert.True(Stops(warned: true).Count > Stops(warned: false).Count);
        Assert.All(Stops(warned: true), cause => Assert.Equal(StopCause.Combined, cause));
    }

    [Fact]
    public void A_revision_in_mid_earthquake_leaves_no_gap()
    {
        DateTimeOffset? StopsAt(bool revised)
        {
            var rig = Quiet(2);
            rig.Shake(StreamRig.Quake(200));
            rig.Run(2);
            if (revised)
            {
                rig.Rig.Apply(
                    new PlantRevised(rig.Rig.Snapshot.Plant with { Site = Rig.Works.Site with { Name = "renamed" } }, 2)
                );
            }

            rig.Run(10);
            return rig.Rig.Snapshot.Equipment[1].StoppedAt!.Value;
        }

        Assert.Equal(StopsAt(revised: false), StopsAt(revised: true));
    }

    private static StreamRig Quiet(int streams, Func<Plant, Plant>? change = null)
    {
        var rig = new StreamRig(streams, change);
        rig.Run(8);
        return rig;
    }
}
