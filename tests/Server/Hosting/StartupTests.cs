using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Runtime;
using TResq.Storage;
using TResq.Storage.Rows;

namespace TResq.Server.Tests.Hosting;

/// <summary>Whatever has become of the database, a server that has run starts, and with its stops.</summary>
public sealed class StartupTests : IAsyncDisposable
{
    private readonly ServedPlant _works = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private string Data => _works.Folder.File("data");

    private string Renamed => PlantFile.Write(_works.Plant with { Equipment = [ServedPlant.Tool("renamed", 50, 0)] });

    public ValueTask DisposeAsync() => _works.DisposeAsync();

    [Fact]
    public async Task A_latest_revision_that_this_release_cannot_read_is_a_fault_and_the_kept_one_protects()
    {
        await RunUntilStoppedAsync();
        await AddAsync("""{ "format": 99 }""", 1);
        await _works.StartAsync();

        await Soon.True(() => _works.Relays.Coil(0) && HasFault("Revision 2 cannot be used"));
    }

    [Fact]
    public async Task A_waiting_revision_lets_go_of_no_stop_though_the_kept_copy_is_gone()
    {
        await RunUntilStoppedAsync();
        await AddAsync(Renamed, 1);
        File.Delete(Path.Combine(Data, StateKeeper.RevisionFile));

        Assert.Equal(1, (await OpenAsync()).Revision.Number);
    }

    [Fact]
    public async Task Another_database_with_the_same_revision_number_lets_go_of_no_stop_and_is_a_fault()
    {
        await RunUntilStoppedAsync();
        DeleteDatabase();
        await AddAsync(Renamed, 0);
        await _works.StartAsync();

        Assert.Equal(["stepper"], await _works.StoppedAsync());
        await Soon.True(() => HasFault("is not the one in force"));
    }

    [Fact]
    public async Task The_first_plant_file_does_not_replace_edits_when_the_database_is_lost()
    {
        await _works.StartAsync();
        await _works.StopAsync();
        await AddAsync(Renamed, 1);
        await _works.StartAsync();
        await _works.StopAsync();
        DeleteDatabase();
        await _works.StartAsync();

        Assert.Equal("renamed", _works.Server.Live.Snapshot.Equipment.Single().Settings.Name);
        await Soon.True(() => HasFault("holds no plant"));
    }

    [Fact]
    public async Task A_partners_state_that_cannot_be_read_clears_nothing_and_does_not_prevent_the_start()
    {
        await RunUntilStoppedAsync();
        await Store
            .At(Data, null)
            .Nodes.ExchangeAsync(
                new(
                    "b",
                    1,
                    DateTimeOffset.UnixEpoch,
                    "{}",
                    1,
                    """{ "stops": [{ "reason": { "cause": "ofALaterRelease" } }] }"""
                ),
                [],
                Cancellation
            );

        Assert.Equal("stepper", (await OpenAsync("a")).Memory!.Stops.Single().Equipment);
    }

    [Theory]
    [InlineData("a", true)]
    [InlineData(null, false)]
    public async Task Only_a_server_of_a_pair_doubts_its_stops_when_it_starts_without_its_database(
        string? node,
        bool doubts
    )
    {
        await RunUntilStoppedAsync();
        Assert.False((await OpenAsync(node)).Memory!.MayBeReset);

        DeleteDatabase();
        await File.WriteAllTextAsync(Path.Combine(Data, "tresq.db"), "This is not a database.", Cancellation);
        Assert.Equal(doubts, (await OpenAsync(node)).Memory!.MayBeReset);
    }

    private async Task RunUntilStoppedAsync()
    {
        await _works.StartAsync();
        await _works.CancelAsync(await _works.ShakeAsync());
        await _works.StopAsync();
        _works.Relays.SetCoil(0, false);
    }

    private async Task<StartupState> OpenAsync(string? node = null)
    {
        await using var keeper = new StateKeeper(Data, _ => { });
        return await new Startup(new StoreDatabase(Store.At(Data, null)), node, TimeProvider.System).FindAsync(
            keeper.Load(),
            keeper.KeptRevision(),
            Cancellation
        );
    }

    private async Task AddAsync(string text, int basedOn) =>
        Assert.NotNull(
            await Store.At(Data, null).Revisions.AddAsync(text, basedOn, "engineer", "A test.", Cancellation)
        );

    private void DeleteDatabase() => Array.ForEach(Directory.GetFiles(Data, "tresq.db*"), File.Delete);

    private bool HasFault(string words) =>
        _works.Server.Live.Snapshot.Faults.Any(fault => fault.Message.En.Contains(words, StringComparison.Ordinal));
}
