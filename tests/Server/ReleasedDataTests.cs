using System.IO.Compression;
using TResq.Analysis.Aftermath;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Storage;
using TResq.Storage.Backups;
using TResq.Web;

namespace TResq.Server.Tests;

/// <summary>
/// Fixtures/0.1 is what version 0.1 wrote of the demo's plant. Every later release must open it whole, so it is never
/// rewritten.
/// </summary>
public sealed class ReleasedDataTests : IDisposable
{
    private static readonly string Released = Path.Combine(Needs.Checkout, "tests", "Server", "Fixtures", "0.1");

    private readonly ScratchFolder _folder = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Its_plant_file_reads_with_no_error() =>
        Assert.NotNull(PlantFile.Read(File.ReadAllBytes(Path.Combine(Released, "plant.json")), toServe: true).Plant);

    [Fact]
    public async Task Its_data_folder_opens_whole()
    {
        foreach (var file in Directory.EnumerateFiles(Released, "*", SearchOption.AllDirectories))
        {
            var copy = _folder.File(Path.GetRelativePath(Released, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        await AssertWholeAsync();
        await using var keeper = new StateKeeper(_folder.Path, _ => { });
        Assert.Equal(1, keeper.KeptRevision()!.Number);
    }

    [Fact]
    public async Task Its_backup_restores_whole()
    {
        using var zip = ZipFile.OpenRead(Path.Combine(Released, "backup.zip"));
        await new Restore(Store.At(_folder.Path, null), zip).RunAsync(withStops: true, Token);

        await AssertWholeAsync();
    }

    private async Task AssertWholeAsync()
    {
        var store = Store.At(_folder.Path, null);
        await using var keeper = new StateKeeper(_folder.Path, _ => { });
        Assert.Equal(
            ["stepper-1", "stepper-2", "stocker", "gas-cabinet", "furnace"],
            keeper.Load()!.Stops.Select(stop => stop.Equipment)
        );
        Assert.Equal(191, (await store.Journal.QueryAsync(new() { Rows = JournalQuery.MostRows }, Token)).Rows.Count);
        Assert.Equal(
            Storage.Rows.Role.Administrator,
            (await store.Accounts.SignInAsync("admin", "only for this fixture")).Role
        );

        var reports = new ServerParts(
            new LivePlant(_ => { }, TimeProvider.System),
            store,
            new(_folder.Path),
            _ => null,
            _ => { }
        ).Reports;
        var dossier = (await reports.DossierAsync("20261220-182259"))!;
        Assert.Equal(
            5,
            dossier.Report.Equipment.Count(equipment =>
                equipment is { StoppedAt: not null, Source: ShakingSource.GroundRecord }
            )
        );

        // A later release may predict better, and so stop at other moments.
        Assert.Equal(
            keeper.Load()!.Stops.Select(stop => stop.Equipment).Order(),
            (await reports.ReplayAsync(dossier, 1)).Stops.Select(stop => stop.What.Equipment).Order()
        );
    }
}
