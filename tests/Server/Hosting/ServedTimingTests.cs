using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using TResq.Analysis.Replaying;
using TResq.Plants.Description;
using TResq.Prediction;
using TResq.Protection.Journal;
using TResq.Protection.Status;
using TResq.Seismology;
using TResq.Simulator.Distributors;
using TResq.Simulator.Modules;
using TResq.Simulator.Sensors;
using TResq.Storage;
using TResq.Storage.Rows;

namespace TResq.Server.Tests.Hosting;

/// <summary>
/// The real server, judged by the order of its own polls and packets, so that a slow machine changes no verdict.
/// </summary>
public sealed class ServedTimingTests
{
    private const double RateHz = 100;
    private const double PollSeconds = IoModule.ContactPollMilliseconds / 1000.0;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Contacts_stop_what_replay_names_within_a_poll_of_its_time()
    {
        const double ShakingGal = 30;
        const double StillSeconds = 5;
        double[] levels = [25, 80, 250];
        using var inputs = new VirtualModule();
        await using var works = new ServedPlant();
        works.Plant = works.Plant with
        {
            Method = Method.Adaptive,
            Modules =
            [
                .. works.Plant.Modules,
                new()
                {
                    Name = "inputs",
                    Profile = "generic",
                    Address = inputs.Address,
                },
            ],
            Seismometers =
            [
                new()
                {
                    Name = "east",
                    Module = "inputs",
                    Contacts = [.. levels.Select((gal, i) => new LevelContact { Input = i, Gal = gal })],
                },
            ],
            Equipment =
            [
                ServedPlant.Tool("fragile", 10, 0) with
                {
                    SecondsToSafe = 3,
                },
                ServedPlant.Tool("sturdy", 20_000, 1) with
                {
                    SecondsToSafe = 1,
                },
            ],
        };
        var expected = Assert.Single(Replay.OfRecord(works.Plant, Circling(ShakingGal, StillSeconds)));
        var delaySeconds = expected.Seconds - StillSeconds;
        await works.StartAsync();
        await Soon.True(() => works.Server.Live.Snapshot.Seismometers[0].Health == Health.Sound);

        var notBefore = DateTimeOffset.UtcNow.AddSeconds(delaySeconds - PollSeconds);
        inputs.SetInput(0, closed: true);
        List<Snapshot> seen = [];
        await Soon.True(() =>
        {
            seen.Add(works.Server.Live.Snapshot);
            return seen[^1].Equipment[0].StoppedAt is not null && works.Relays.Coil(0);
        });

        // The closing is journalled at the tick after its poll.
        var due = (await FirstAsync(works, EntryKind.Contacts)).At.AddSeconds(delaySeconds);
        Assert.Equal([expected.Equipment], await works.StoppedAsync());
        Assert.Equal(expected.Reason.Cause, seen[^1].Equipment[0].Reason!.Cause);
        Assert.True(seen[^1].Equipment[0].StoppedAt >= notBefore);
        Assert.DoesNotContain(seen, now =>
            now.Modules[1].LastHeard > due.AddSeconds(PollSeconds) && now.Equipment[0].StoppedAt is null
        );
    }

    [Fact]
    public async Task A_false_report_stops_the_slow_tool_and_a_sound_stream_spares_the_quick_one()
    {
        const int Packet = 25;
        const double LongestStallSeconds = 1;
        const double PassingSeconds = 4;
        await using var works = new ServedPlant();
        var address = StreamedRecordTests.FreeUdpAddress();
        works.Plant = works.Plant with
        {
            Method = Method.Adaptive,
            Seismometers =
            [
                new()
                {
                    Name = "shake",
                    Stream = new()
                    {
                        Protocol = StreamProtocol.RaspberryShake,
                        Listen = address.ToString(),
                        CountsPerGal = 3845,
                    },
                },
            ],
            Equipment =
            [
                ServedPlant.Tool("quick", 200, 0) with
                {
                    SecondsToSafe = 2,
                },
                ServedPlant.Tool("slow", 200, 1) with
                {
                    SecondsToSafe = 20,
                },
            ],
        };
        await works.StartAsync();

        using var shake = new VirtualShake(address);
        var start = DateTimeOffset.UtcNow;
        var clock = Stopwatch.StartNew();
        var noise = new Random(1);
        var sent = 0;
        var stallSeconds = 0.0;
        double[] Still() => [.. Enumerable.Range(0, Packet).Select(_ => 0.1 * (noise.NextDouble() - 0.5))];
        Task StreamUntilAsync(Func<Snapshot, bool> done) =>
            Soon.True(() =>
            {
                var now = works.Server.Live.Snapshot;
                var behindSeconds = Math.Max(
                    clock.Elapsed.TotalSeconds - sent / RateHz,
                    (DateTimeOffset.UtcNow - now.At).TotalSeconds
                );
                stallSeconds = Math.Max(stallSeconds, behindSeconds);
                for (; (sent + Packet) / RateHz <= clock.Elapsed.TotalSeconds; sent += Packet)
                {
                    shake.Send(start.AddSeconds(sent / RateHz), RateHz, Still(), Still(), Still());
                }

                return done(now);
            });

        await StreamUntilAsync(now => now.Seismometers[0].Health == Health.Sound && works.Line.IsConnected);
        var north100Km = new GeoPoint(works.Plant.Site.Latitude + 0.9, works.Plant.Site.Longitude);
        var quake = new VirtualQuake("20300101000000", DateTimeOffset.UtcNow.AddSeconds(-5), north100Km, 10, 7.8);
        Assert.True(works.Line.Send(quake.Code(1, DateTimeOffset.UtcNow)));
        await StreamUntilAsync(now => now.Earthquakes.Count > 0);
        var waiting = await NamesAsync(works, "waiting");
        await StreamUntilAsync(now => now.At > now.Earthquakes[0].SArrival!.Value.AddSeconds(PassingSeconds));

        // A stream that stalls is deaf, and the stop that follows is right.
        Assert.SkipWhen(
            works.Relays.Coil(0) && stallSeconds > LongestStallSeconds,
            "The machine was too busy to keep a stream prompt."
        );
        Assert.Equal(["quick"], waiting);
        Assert.Equal(["quick"], await NamesAsync(works, "refuted"));
        Assert.Equal(["slow"], await works.StoppedAsync());
        Assert.Equal((false, true), (works.Relays.Coil(0), works.Relays.Coil(1)));
        Assert.Contains("held back from quick", (await FirstAsync(works, EntryKind.Wait)).MessageEn);
    }

    // The horizontal vector keeps its length, so one contact closes at a known sample and stays closed.
    private static Motion Circling(double gal, double stillSeconds)
    {
        double[] Channel(double phase) =>
            [
                .. from i in Enumerable.Range(0, (int)((stillSeconds + 10) * RateHz))
                select i < stillSeconds * RateHz ? 0 : gal * Math.Sin(2 * Math.PI * 5 * i / RateHz + phase),
            ];
        var north = Channel(0);
        return new(RateHz, north, Channel(Math.PI / 2), new double[north.Length]);
    }

    private static async Task<string[]> NamesAsync(ServedPlant works, string list)
    {
        var status = await works.Http.GetFromJsonAsync<JsonElement>("/api/v1/status", Cancellation);
        return
        [
            .. status.GetProperty(list).EnumerateArray().Select(stop => stop.GetProperty("equipment").GetString()!),
        ];
    }

    private static async Task<JournalRow> FirstAsync(ServedPlant works, EntryKind kind)
    {
        JournalRow? first = null;
        await Soon.True(async () =>
            (
                first = (await works.Server.Store.Journal.QueryAsync(new() { Kinds = [kind] }))
                    .Rows.Reverse()
                    .FirstOrDefault()
            )
                is not null
        );
        return first!;
    }
}
