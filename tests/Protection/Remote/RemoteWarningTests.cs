using System.Text.Json;
using TResq.Analysis.Replaying;
using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Status;
using static TResq.Protection.Tests.Remote.RemoteRig;

namespace TResq.Protection.Tests.Remote;

public sealed class RemoteWarningTests
{
    private static readonly RemoteRules Railway = new()
    {
        NearGal = 40,
        FarGal = 160,
        PredictedIntensity = 4,
        PlumIntensity = 4.5,
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_estimate_predicts_what_the_same_report_from_jma_would(bool published)
    {
        var plant = Works() with { Method = published ? Method.Published : Method.Adaptive };
        Rig own = new(plant);
        Rig jma = new(plant);

        own.Say([own.Source()]);
        jma.Hear(jma.Report());

        Assert.Equal(["fragile"], own.Stopped);
        Assert.Equal(
            (StopCause.RemoteSource, jma.Snapshot.Equipment[0].Reason!.FloorGal),
            (own.Snapshot.Equipment[0].Reason!.Cause, own.Snapshot.Equipment[0].Reason!.FloorGal)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void One_station_waits_for_the_site_for_as_long_as_it_is_followed(bool followed)
    {
        var rig = new Rig(Works());
        rig.Say([rig.Source(stations: 1)]);
        Assert.Empty(rig.Stopped);
        Assert.Empty(rig.Snapshot.Earthquakes);

        rig.Say(followed ? [rig.Source(stations: 1)] : []);
        rig.Shake(2);

        Assert.Equal(followed ? ["fragile"] : [], rig.Stopped);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(20, 1)]
    public void An_estimate_that_is_dropped_early_was_a_mistake(double seconds, int standing)
    {
        var rig = new Rig(Works());

        rig.Say([rig.Source(magnitude: 4)], seconds: seconds);
        rig.Say();

        Assert.Equal(standing, rig.Snapshot.Earthquakes.Count);
    }

    [Fact]
    public void A_low_estimate_holds_back_no_stop_of_the_published_method()
    {
        var rig = new Rig(Works() with { Method = Method.Published });

        rig.Say([rig.Source(magnitude: 3)]);
        rig.Shake(80, 80);

        Assert.Equal(StopCause.OnSite, rig.Snapshot.Equipment[0].Reason?.Cause);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_cause_blocks_a_reset_through_a_restart_and_then_ends(bool byEstimate)
    {
        var rig = new Rig(Works(Railway));
        RemoteSource[] sources = byEstimate ? [rig.Source()] : [];
        rig.Say(sources, byEstimate ? [] : [Felt("sea", 200), Felt("next")]);

        rig.Restart();
        rig.Say(seconds: 75);
        rig.Reset();
        Assert.Single(rig.Stopped);

        rig.Say(seconds: 25);
        rig.Reset();
        Assert.Empty(rig.Stopped);
    }

    [Fact]
    public void An_estimate_that_lingers_unchanged_does_not_block_the_reset_for_ever()
    {
        var rig = new Rig(Works());

        rig.Say([rig.Source()], seconds: 95);
        Assert.Single(rig.Stopped);
        rig.Reset();

        Assert.Empty(rig.Stopped);
    }

    [Theory]
    [InlineData("near", 40, 0, null, "RemoteAcceleration")]
    [InlineData("near", 39, 4.4, 3.9, "")]
    [InlineData("sea", 159, 6, 6.0, "")]
    [InlineData("sea", 160, 0, null, "RemoteAcceleration")]
    [InlineData("far", 2000, 7, 7.0, "")]
    [InlineData("near", 3, 0, 4.0, "RemotePWave")]
    [InlineData("next", 100, 4.4, 6.0, "")]
    [InlineData("next", 30, 4.5, null, "RemotePlum")]
    public void Each_rule_acts_at_its_level_and_within_its_reach(
        string station,
        double gal,
        double intensity,
        double? predicted,
        string cause
    )
    {
        var rig = new Rig(Works(Railway with { ActAlone = true }));

        rig.Say(readings: [Felt(station, gal, intensity, predicted)]);

        Assert.Equal(cause, $"{rig.Snapshot.Equipment[1].Reason?.Cause}");
        Assert.DoesNotContain("fragile", rig.Stopped);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(0.3, false)]
    public void Plum_exchanges_the_stations_ground_for_the_sites(double term, bool stops)
    {
        // The site's amplification of 1.6 adds 0.35.
        var plant = Works(Railway with { ActAlone = true });
        var rig = new Rig(plant with { RemoteStations = [plant.RemoteStations[1] with { IntensityTerm = term }] });

        rig.Say(readings: [Felt("next", 30, 4.2)]);

        Assert.Equal(stops, rig.Stopped.Length > 0);
    }

    [Theory]
    [InlineData(6.9, 2, true)]
    [InlineData(6.8, 2, false)]
    [InlineData(6.9, 1, false)]
    public void The_damage_radius_passes_100_km_between_m68_and_m69(double magnitude, int stations, bool stops)
    {
        var rig = new Rig(Works(new() { DamageRadius = true }));

        rig.Say([rig.Source(magnitude, stations)]);

        Assert.Equal(stops ? StopCause.DamageRadius : null, rig.Snapshot.Equipment[1].Reason?.Cause);
    }

    [Theory]
    [InlineData("nobody", false)]
    [InlineData("far", false)]
    [InlineData("next", true)]
    [InlineData("site", true)]
    public void A_knock_on_one_station_needs_a_second_sensor_near_it(string second, bool stops)
    {
        var rig = new Rig(Works(Railway));

        rig.Say(readings: [Felt("near", 500), Felt(second)]);
        rig.Shake(second == "site" ? 2 : 0);

        Assert.Equal(stops ? ["sturdy"] : [], rig.Stopped);
    }

    [Fact]
    public void Remote_stations_never_count_in_the_vote()
    {
        var rig = new Rig(Works());

        rig.Say(readings: [Felt("near", 500, 6), Felt("next", 500, 6)]);
        rig.Shake(500);

        Assert.Empty(rig.Stopped);
    }

    [Theory]
    [InlineData("near")]
    [InlineData("next")]
    public void A_bypassed_station_neither_stops_nor_seconds(string bypassed)
    {
        var rig = new Rig(Works(Railway));
        Assert.Null(
            rig.Ask(new BypassAsked(DeviceKind.RemoteStation, bypassed, "work", TimeSpan.FromHours(1), "engineer"))
        );

        rig.Say(readings: [Felt("near", 500), Felt("next")]);

        Assert.Empty(rig.Stopped);
        Assert.Contains("3 of 4 remote stations", rig.Snapshot.ProtectionLeft.En);
    }

    [Fact]
    public void A_station_that_never_quietens_becomes_a_fault_and_blocks_no_reset()
    {
        var rig = new Rig(Works(Railway with { ActAlone = true }));

        rig.Say(readings: [Felt("near", 500)], seconds: 670);
        Assert.Single(rig.Stopped);
        rig.Reset();

        Assert.Empty(rig.Stopped);
        Assert.Contains("near", rig.Faulty);
    }

    [Fact]
    public void A_lost_station_is_mailed_and_a_stalled_thread_is_never_quiet()
    {
        var rig = new Rig(Works());
        rig.Say(troubles: [new("sea", "", Text.Plain("silent"))], seconds: 2);
        Assert.Contains(
            "3 of 4 remote stations",
            Assert.Single(rig.Mails, mail => mail.Subject.En.Contains("sea")).Body.En
        );

        rig.Wait(6);
        Assert.Contains("remote stations", rig.Faulty);
        Assert.All(rig.Snapshot.RemoteStations, station => Assert.Equal(Health.Faulty, station.Health));

        rig.Say();
        Assert.Empty(rig.Faulty.Intersect(["sea", "remote stations"]));
        Assert.All(rig.Snapshot.RemoteStations, station => Assert.Equal(Health.Sound, station.Health));
    }

    [Fact]
    public void The_journal_is_sparse_and_yet_replays_to_the_same_stops()
    {
        var plant = Works(Railway);
        var rig = new Rig(plant);
        var source = rig.Source();
        rig.Say(seconds: 5);
        Assert.DoesNotContain(rig.Journal, entry => entry.Kind == EntryKind.Remote);
        for (var i = 0; i < 200; i++)
        {
            rig.Say([source with { Magnitude = 5.5 + i * 0.01 }], [Felt("next"), Felt("sea", 100 + i * 0.45)]);
        }

        var replay = new Replay(plant, Rig.Start);
        var entries = rig.Journal.FindAll(entry => entry.Kind == EntryKind.Remote);
        entries.ForEach(entry =>
            replay.Apply(
                JsonSerializer.Deserialize<RemoteHeard>(
                    JsonSerializer.Serialize(entry.Details, ProductJson.Options),
                    ProductJson.Options
                )!,
                entry.At
            )
        );

        Assert.InRange(entries.Count, 10, 50);
        Assert.Equal(2, replay.Stops.Count);
        Assert.Equal(
            rig.Journal.Where(entry => entry.Kind == EntryKind.Stop)
                .Select(entry => (entry.Subject, (entry.At - Rig.Start).TotalSeconds, entry.Message)),
            replay.Stops.Select(stop => (stop.Equipment, stop.Seconds, stop.Reason.Message))
        );
    }
}
