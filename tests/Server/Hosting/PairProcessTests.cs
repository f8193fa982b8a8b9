using System.Collections.Concurrent;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Protection.Journal;
using TResq.Simulator.Distributors;
using TResq.Storage;
using TResq.Storage.Rows;

namespace TResq.Server.Tests.Hosting;

public sealed class PairProcessTests
{
    [Fact]
    public async Task Killing_one_of_the_pair_in_mid_earthquake_and_then_the_database_loses_no_stop_and_no_journal_entry()
    {
        using var database = new OwnPostgres();
        await database.StartAsync();
        await using var works = new ServedPlant();
        await using var lineB = VirtualJmaDistributor.Listen(TimeProvider.System);
        var plant = works.Plant with
        {
            EewLines =
            [
                works.Plant.EewLines[0] with
                {
                    Node = "a",
                },
                works.Plant.EewLines[0] with
                {
                    Name = "second",
                    Node = "b",
                    Connect = lineB.Address.ToString(),
                },
            ],
            Equipment =
            [
                ServedPlant.Tool("first", 50, 0),
                ServedPlant.Tool("second", 150, 1),
                ServedPlant.Tool("third", 300, 2),
            ],
        };
        var file = works.Folder.Write("plant.json", PlantFile.Write(plant));

        // The first host is not there, as after a failover.
        var hosts = $"{database.Connection};Host=127.0.0.1:{TresqProcess.FreePort()},127.0.0.1:{database.Port}";
        using TresqProcess a = new(
            "--data",
            works.Folder.File("a"),
            "--node",
            "a",
            "--plant",
            file,
            "--database",
            database.Connection
        );
        using TresqProcess b = new(
            "--data",
            works.Folder.File("b"),
            "--node",
            "b",
            "--plant",
            file,
            "--database",
            hosts
        );
        await Task.WhenAll(a.StartAsync(), b.StartAsync());
        var writes = new ConcurrentBag<bool>();
        works.Relays.CoilChanged += (_, on) => writes.Add(on);
        var quake = new VirtualQuake("20300101000000", DateTimeOffset.UtcNow.AddSeconds(-5), new(38.1, 142.9), 10, 7.6);
        Task SendAsync(VirtualJmaDistributor line, int serial, double magnitude) =>
            Soon.True(() =>
                line.IsConnected
                && line.Send((quake with { Magnitude = magnitude }).Code(serial, DateTimeOffset.UtcNow))
            );

        await SendAsync(works.Line, 1, 7.6);
        await Soon.True(async () => (await b.NamesAsync("equipment", "cause")).Contains("eew"));
        var store = Store.At(works.Folder.File("reader"), $"{database.Connection};Pooling=false");
        async Task<List<JournalRow>> StopsAsync() =>
            [
                .. (
                    await store.Journal.QueryAsync(
                        new() { Kinds = [EntryKind.Stop] },
                        TestContext.Current.CancellationToken
                    )
                ).Rows,
            ];
        await Soon.True(async () => (await StopsAsync()).Exists(row => row.Node == "a"));
        a.Kill();
        await SendAsync(lineB, 2, 8.0);
        await Soon.True(() => works.Relays.Coil(1));
        database.Kill();
        await SendAsync(lineB, 3, 8.8);
        await Soon.True(async () =>
            works.Relays.Coil(2) && (await b.NamesAsync("faults", "device")).Contains("database")
        );

        await a.StartAsync();
        await Soon.True(async () => (await a.StoppedAsync()).Length == 3);
        await database.StartAsync();
        await Soon.True(async () => (await StopsAsync()).Count(row => row.Node == "b") == 3);
        Assert.Equal(
            ["first", "second", "third"],
            (await StopsAsync()).Where(row => row.Node == "b").Select(row => row.Subject).Order()
        );
        Assert.Equal([true, true, true], writes);

        await Soon.True(() =>
            works.Line.IsConnected
            && works.Line.Send(quake.CancelCode(3, DateTimeOffset.UtcNow))
            && lineB.Send(quake.CancelCode(3, DateTimeOffset.UtcNow))
        );
        await Soon.True(async () =>
            (await a.NamesAsync("faults", "device")).Length + (await b.NamesAsync("faults", "device")).Length == 0
        );
        await Soon.True(async () =>
            await a.ResetAsync() && (await a.StoppedAsync()).Length + (await b.StoppedAsync()).Length == 0
        );
        Assert.DoesNotContain(true, Enumerable.Range(0, 3).Select(works.Relays.Coil));
    }

    [Fact]
    public async Task A_switch_that_stops_answering_is_a_fault()
    {
        await using var works = new ServedPlant();
        works.Plant = works.Plant with
        {
            NetworkChecks =
            [
                new() { Name = "sound", Address = works.Relays.Address },
                new() { Name = "dead", Address = $"127.0.0.1:{TresqProcess.FreePort()}" },
            ],
        };
        await works.StartAsync();

        await Soon.True(() => works.Server.Live.Snapshot.Faults.Count > 0);
        Assert.Equal("dead", works.Server.Live.Snapshot.Faults.Single().Device);
    }
}
