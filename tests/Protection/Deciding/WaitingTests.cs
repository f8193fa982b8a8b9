using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Protection.Tests.Waveforms;
using TResq.Seismology;

namespace TResq.Protection.Tests.Deciding;

/// <summary>
/// An M7.8 is reported 5 s after its origin, 100 km away: the P wave is due in about 12 s and the S wave in about 24 s.
/// </summary>
public sealed class WaitingTests
{
    private static readonly double SecondsToS = TravelTimes.SSeconds(10, 100) - 5;

    [Fact]
    public void A_false_report_stops_the_slow_tool_and_sound_streams_spare_the_quick_one()
    {
        var rig = Streams();
        rig.Rig.Hear(rig.Rig.Report(7.8));
        Assert.Equal(["slow", "unstated"], rig.Rig.Stopped);

        rig.Run(0.25);
        var waiting = Assert.Single(rig.Rig.Snapshot.Waiting);
        Assert.Equal("quick", waiting.Equipment);
        Assert.InRange((waiting.Until - rig.Rig.Now.Wall).TotalSeconds, SecondsToS - 4, SecondsToS - 2);

        rig.Run(40);
        Assert.Empty(rig.Rig.Snapshot.Waiting);
        Array.ForEach(rig.Sensors, sensor => sensor.Copies = 0);
        rig.Run(20);
        Assert.Equal(["slow", "unstated"], rig.Rig.Stopped);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(18)]
    public void Streams_that_go_deaf_refute_nothing_and_the_stop_comes_in_time(int deafAfter)
    {
        var rig = Streams();
        rig.Rig.Hear(rig.Rig.Report(7.8));
        rig.Run(deafAfter);
        Array.ForEach(rig.Sensors, sensor => sensor.Copies = 0);
        Assert.DoesNotContain("quick", rig.Rig.Stopped);

        rig.Run(SecondsToS - 2.25 - deafAfter);
        Assert.Contains("No sound seismometer", rig.Rig.Snapshot.Equipment[0].Reason!.Message.En);
    }

    [Fact]
    public void Frozen_streams_refute_nothing()
    {
        var rig = Streams();
        Array.ForEach(rig.Sensors, sensor => sensor.Spoil = (_, _) => 7);
        rig.Rig.Hear(rig.Rig.Report(7.8));
        rig.Run(SecondsToS - 2.25);

        Assert.Contains("quick", rig.Rig.Stopped);
    }

    [Fact]
    public void The_P_wave_confirms_a_true_report_before_the_deadline()
    {
        var rig = Streams();
        rig.Rig.Hear(rig.Rig.Report(7.8));
        rig.Shake(new SyntheticMotion(3, 12, SecondsToS, 2, 3, 200).Make());
        rig.Run(11);
        Assert.DoesNotContain("quick", rig.Rig.Stopped);

        rig.Run(SecondsToS - 13.25);
        Assert.Contains("quick", rig.Rig.Stopped);
    }

    [Theory]
    [InlineData(7.8, true)]
    [InlineData(7.1, false)]
    public void Quiet_contacts_refute_only_a_forecast_that_is_near_the_limit(double magnitude, bool stops)
    {
        var rig = new Rig(Timed(Rig.Works));
        rig.Hear(rig.Report(magnitude));
        rig.Wait(SecondsToS - 4);
        Assert.Single(rig.Snapshot.Waiting);

        rig.Wait(1.9);
        Assert.Equal(stops, rig.Stopped.Contains("quick"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cancel_or_a_lower_report_ends_the_wait(bool cancel)
    {
        var rig = new Rig(Timed(Rig.Works));
        var first = rig.Report(7.8);
        rig.Hear(first);
        rig.Wait(5);
        rig.Hear(cancel ? rig.Cancel() : rig.Report(5, serial: 2) with { Origin = first.Origin });
        rig.Wait(40);

        Assert.DoesNotContain("quick", rig.Stopped);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(3600, false)]
    public void A_wait_outlasts_a_restart_unless_the_earthquake_is_long_over(int secondsAway, bool stops)
    {
        var rig = new Rig(Timed(Rig.Works) with { Equipment = [Timed(Rig.Works).Equipment[0]] });
        rig.Hear(rig.Report(7.8));
        rig.Wait(5);
        rig.ClockError = TimeSpan.FromSeconds(secondsAway);
        rig.Restart();
        rig.Wait(5);
        Assert.Empty(rig.Stopped);

        rig.Wait(SecondsToS - 12.1);
        Assert.Equal(stops, rig.Stopped.Contains("quick"));
    }

    [Fact]
    public void Neither_the_published_method_nor_a_forecast_without_a_source_waits()
    {
        var published = new Rig(Timed(Rig.Works) with { Method = Method.Published });
        published.Hear(published.Report(8));
        var plum = new Rig(Timed(Rig.Works));
        plum.Hear(
            plum.Report() with
            {
                Kind = ReportKind.Plum,
                Magnitude = null,
                Areas = [new(531, IntensityClass.SixUpper, null, ByPlum: true)],
            }
        );

        Assert.Contains("quick", published.Stopped);
        Assert.Contains("quick", plum.Stopped);
    }

    private static Plant Timed(Plant plant) =>
        plant with
        {
            Equipment =
            [
                Rig.Tool("quick", 200, 0) with
                {
                    SecondsToSafe = 2,
                },
                Rig.Tool("slow", 200, 1) with
                {
                    SecondsToSafe = 20,
                },
                Rig.Tool("unstated", 200, 2),
            ],
        };

    private static StreamRig Streams()
    {
        var rig = new StreamRig(2, Timed);
        rig.Run(6);
        return rig;
    }
}
