using System.Collections.Concurrent;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Simulator.Distributors;
using TResq.Storage;
using TResq.Storage.Rows;

namespace TResq.Server.Tests.Hosting;

/// <summary>
/// Two real servers share one coil. Only b hears earthquakes, and its way to the database can be stalled.
/// </summary>
public sealed class PairReturnTests : IAsyncLifetime
{
    private readonly ServedPlant _works = new();
    private readonly ConcurrentQueue<bool> _writes = [];
    private OwnPostgres? _database;
    private StallingRelay? _relay;
    private TresqProcess _a = null!;
    private TresqProcess _b = null!;
    private int _quakes;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        _a?.Dispose();
        _b?.Dispose();
        _relay?.Dispose();
        _database?.Dispose();
        await _works.DisposeAsync();
    }

    [Fact]
    public async Task A_server_that_was_paused_or_starts_with_a_slow_database_stops_nothing_that_its_partner_has_reset()
    {
        await StartAsync();
        await CancelAsync(await ShakeAsync());
        _b.Pause();
        await ResetWithoutBAsync();
        await _b.ResumeAsync();
        await UntilBothRunAsync();
        Assert.Equal([true, false], _writes);

        await CancelAsync(await ShakeAsync());
        _b.Kill();
        await ResetWithoutBAsync();
        _relay!.Stall();
        await _b.StartAsync();
        await Soon.True(async () =>
            (await _b.NamesAsync("faults", "message")).Any(fault =>
                fault.Contains("was away", StringComparison.Ordinal)
            )
        );
        _relay.Flow();
        await UntilBothRunAsync();
        Assert.Equal([true, false, true, false], _writes);
    }

    [Fact]
    public async Task A_rename_in_a_partition_lets_no_reset_through_an_earthquake_and_damage_locks_out_both()
    {
        await StartAsync();
        var store = Store.At(_works.Folder.File("editor"), $"{_database!.Connection};Pooling=false");
        _relay!.Stall();
        await store.Revisions.AddAsync(
            PlantFile.Write(_works.Plant with { Equipment = [ServedPlant.Tool("renamed", 50, 0)] }),
            1,
            "engineer",
            "A rename.",
            Cancellation
        );
        await Soon.True(async () => await _a.NamesAsync("equipment", "name") is ["renamed"]);
        var quake = await ShakeAsync();
        _relay.Flow();
        await Soon.True(async () => await _a.NamesAsync("equipment", "cause") is ["eew"]);
        await UntilPairedAsync();
        Assert.False(await _a.ResetAsync());

        await CancelAsync(quake);
        await Soon.True(async () => await _a.ResetAsync() && (await _a.StoppedAsync()).Length == 0);
        await Soon.True(async () => await _b.NamesAsync("equipment", "name") is ["renamed"]);
        await UntilBothRunAsync();
        Assert.Equal([true, false], _writes);

        await CancelAsync(await ShakeAsync());
        var now = DateTimeOffset.UtcNow;
        await store.Inspections.AddAsync(
            new("quake", "renamed", 1, now, "tools", null, InspectionOutcome.Damaged, "", "operator", now)
        );
        foreach (var server in new[] { _a, _b })
        {
            await Soon.True(async () =>
                (
                    await server.NamesAsync("equipment", "name", piece => piece.GetProperty("damaged").GetBoolean())
                ).Length == 1
            );
            Assert.False(await server.ResetAsync());
        }
    }

    private async Task StartAsync()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "A process is paused by a signal.");
        _database = new();
        await _database.StartAsync();
        _relay = new(_database.Port);
        _works.Plant = _works.Plant with
        {
            EewLines = [_works.Plant.EewLines[0] with { Node = "b" }],
            Equipment = [ServedPlant.Tool("stepper", 50, 0)],
        };
        var file = _works.Folder.Write("plant.json", PlantFile.Write(_works.Plant));
        _a = new("--data", _works.Folder.File("a"), "--node", "a", "--plant", file, "--database", _database.Connection);
        _b = new(
            "--data",
            _works.Folder.File("b"),
            "--node",
            "b",
            "--plant",
            file,
            "--database",
            $"{_database.Connection};Port={_relay.Port}"
        );
        await Task.WhenAll(_a.StartAsync(), _b.StartAsync());
        _works.Relays.CoilChanged += (_, on) => _writes.Enqueue(on);
    }

    private async Task<VirtualQuake> ShakeAsync()
    {
        var quake = new VirtualQuake(
            $"{20300101000000 + ++_quakes}",
            DateTimeOffset.UtcNow.AddSeconds(-5),
            new(38.1, 142.9),
            10,
            7.6
        );
        await Soon.True(async () =>
            _works.Line.IsConnected
            && _works.Line.Send(quake.Code(1, DateTimeOffset.UtcNow))
            && (await _b.StoppedAsync()).Length == 1
        );
        return quake;
    }

    // It returns once b has stored that its partner holds the stop too.
    private async Task CancelAsync(VirtualQuake quake)
    {
        await Soon.True(() => _works.Line.IsConnected && _works.Line.Send(quake.CancelCode(1, DateTimeOffset.UtcNow)));
        await using var kept = new StateKeeper(_works.Folder.File("b"), _ => { });
        await Soon.True(() => kept.Load() is { Stops: [{ PartnerHasIt: true, EventIds: [] }] });
    }

    private async Task ResetWithoutBAsync()
    {
        await Soon.True(async () => (await _a.NamesAsync("faults", "device")).Contains("b"));
        await Soon.True(async () => await _a.ResetAsync() && !_works.Relays.Coil(0));
    }

    private Task UntilPairedAsync() => Soon.True(async () => !(await _a.NamesAsync("faults", "device")).Contains("b"));

    private async Task UntilBothRunAsync()
    {
        await UntilPairedAsync();
        await Soon.True(async () => (await _a.StoppedAsync()).Length + (await _b.StoppedAsync()).Length == 0);
    }
}
