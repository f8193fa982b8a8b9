using System.IO.Compression;
using TResq.Plants.Reading;
using TResq.Protection.Journal;
using TResq.Storage.Backups;
using TResq.Storage.Rows;

namespace TResq.Storage.Tests;

public sealed class BackupTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Engine.Sqlite, Engine.Postgres)]
    [InlineData(Engine.Postgres, Engine.Sqlite)]
    [InlineData(Engine.Sqlite, Engine.Sqlite)]
    public async Task A_backup_comes_back_whole_in_either_database_and_twice_is_once(Engine from, Engine to)
    {
        using ScratchStore source = await FilledAsync(from);
        using ScratchStore target = new(to);
        using var zip = await ZipAsync(source);

        await new Restore(target.Store, zip).RunAsync(withStops: true, Token);
        var again = await new Restore(target.Store, zip).RunAsync(withStops: true, Token);

        Assert.Equal(await source.Store.Revisions.LatestAsync(Token), await target.Store.Revisions.LatestAsync(Token));
        Assert.Equal(
            (await source.RowsAsync()).Select(row => row with { Raw = null }),
            (await target.RowsAsync()).Select(row => row with { Raw = null })
        );
        Assert.Equal([0, 255], (await target.RowsAsync())[0].Raw);
        Assert.Equal("stops", File.ReadAllText(target.Folder.File(StateKeeper.StopsFile)));
        Assert.Equal(0, again.Rows.Values.Sum());
        Assert.Equal(
            1,
            await target.Store.Journal.AppendAsync([JournalRow.Of(ScratchStore.Entry("later"), "")], Token)
        );
    }

    [Fact]
    public async Task A_backup_that_lacks_rows_changes_nothing()
    {
        using ScratchStore source = await FilledAsync(Engine.Sqlite);
        using ScratchStore target = new(Engine.Sqlite);
        using var zip = await ZipAsync(source, ZipArchiveMode.Update);
        zip.GetEntry("tables/journal.jsonl")!.Delete();

        Assert.Contains(
            "rows of journal",
            (
                await Assert.ThrowsAsync<BadInputException>(() =>
                    new Restore(target.Store, zip).RunAsync(withStops: true, Token)
                )
            ).Message
        );
        Assert.Equal(0, await target.Store.Revisions.LatestNumberAsync(Token));
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task Retention_removes_old_entries_and_nothing_can_remove_one_under_a_year_old(Engine engine)
    {
        using var scratch = new ScratchStore(engine);
        await scratch.Store.Journal.AppendAsync(
            [
                .. ((int[])[900, 400, 300]).Select(days =>
                    JournalRow.Of(ScratchStore.Entry($"{days}") with { At = DateTimeOffset.UtcNow.AddDays(-days) }, "")
                ),
            ],
            Token
        );

        Assert.Equal(1, await scratch.Store.Journal.PruneAsync(500, Token));
        await Assert.ThrowsAsync<StoreException>(() => scratch.Store.Journal.PruneAsync(200, Token));
        Assert.Equal(["400", "300"], (await scratch.RowsAsync()).Select(row => row.Subject));
    }

    private static async Task<ScratchStore> FilledAsync(Engine engine)
    {
        var scratch = new ScratchStore(engine);
        await scratch.Store.Revisions.AddAsync("{ /* 工場 */ }", 0, "engineer", "First.", Token);
        await scratch.Store.Journal.AppendAsync(
            [
                JournalRow.Of(ScratchStore.Entry("露光機") with { Raw = [0, 255], Details = new { gal = 1.5 } }, "a"),
                JournalRow.Of(ScratchStore.Entry("b", EntryKind.Reset, 1), "a"),
            ],
            Token
        );
        scratch.Folder.Write(StateKeeper.StopsFile, "stops");
        return scratch;
    }

    private static async Task<ZipArchive> ZipAsync(ScratchStore source, ZipArchiveMode mode = ZipArchiveMode.Read)
    {
        var bytes = new MemoryStream();
        await Backup.WriteAsync(source.Store, bytes, Token);
        return new(bytes, mode);
    }
}
