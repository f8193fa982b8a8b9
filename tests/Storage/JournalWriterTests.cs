using System.Collections.Concurrent;
using Microsoft.Extensions.Time.Testing;
using TResq.Plants;
using TResq.Protection.Journal;
using TResq.Storage.Files;
using TResq.Storage.Rows;
using static TResq.Storage.Tests.ScratchStore;

namespace TResq.Storage.Tests;

public sealed class JournalWriterTests
{
    private readonly FakeTimeProvider _time = new(Noon.AddHours(1));
    private readonly ConcurrentQueue<Text?> _told = [];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task Entries_outlast_a_failing_database_and_a_restart_and_arrive_once_in_order(Engine engine)
    {
        using var scratch = new ScratchStore(engine);
        var spool = scratch.Folder.File(JournalSpool.FileName);
        var subjects = Enumerable.Range(0, 600).Select(number => $"tool-{number}").ToList();
        await scratch.Store.PrepareAsync(Token);
        scratch.Sql("ALTER TABLE journal RENAME TO away");
        await using (var writer = Writer(scratch))
        {
            subjects.ForEach(subject => writer.Record(Entry(subject)));
        }

        Assert.Contains("cannot be used", Assert.Single(_told)!.En);
        var undelivered = File.ReadAllBytes(spool);
        _told.Clear();

        await using (Writer(scratch))
        {
            await Until(() => !_told.IsEmpty);
            scratch.Sql("ALTER TABLE away RENAME TO journal");
            await Until(() => new FileInfo(spool).Length == 0);
        }

        Assert.Null(_told.Last());

        // As after a crash between the database's commit and the emptying of the spool.
        File.WriteAllBytes(spool, undelivered);
        await Writer(scratch).DisposeAsync();

        Assert.Equal(subjects, (await scratch.RowsAsync()).Select(row => row.Subject));
    }

    [Theory]
    [InlineData(Engine.Sqlite, "BEGIN EXCLUSIVE")]
    [InlineData(Engine.Postgres, "BEGIN; LOCK TABLE journal")]
    public async Task A_hung_database_keeps_nothing_off_the_disk(Engine engine, string hang)
    {
        using var scratch = new ScratchStore(engine);
        await scratch.Store.PrepareAsync(Token);
        await using (var writer = Writer(scratch))
        {
            using var holder = scratch.Connect();
            scratch.Sql(hang, holder);
            foreach (var subject in new[] { "first", "second" })
            {
                writer.Record(Entry(subject));
                await Until(() => SpoolText(scratch).Contains(subject, StringComparison.Ordinal));
            }

            scratch.Sql("ROLLBACK", holder);
        }

        Assert.Equal(["first", "second"], (await scratch.RowsAsync()).Select(row => row.Subject));
    }

    [Fact]
    public async Task A_line_torn_by_a_crash_is_counted_and_spoils_no_other()
    {
        using var scratch = new ScratchStore(Engine.Sqlite);
        var spool = new JournalSpool(scratch.Folder.Path, 1 << 20);
        spool.Append([JournalRow.Of(Entry("before"), "a")]);
        File.AppendAllText(scratch.Folder.File(JournalSpool.FileName), "\n{\"id\":\"0198");
        spool.Append([JournalRow.Of(Entry("after"), "a")]);

        await Writer(scratch).DisposeAsync();

        Assert.Equal(
            [("before", null), ("after", null), ("journal", """{"lost":1}""")],
            (await scratch.RowsAsync()).Select(row => (row.Subject, row.Details))
        );
    }

    [Fact]
    public async Task A_full_spool_is_told_of_and_gone_around()
    {
        using var scratch = new ScratchStore(Engine.Sqlite);
        await using (var writer = new JournalWriter(scratch.Store, "a", _time, _told.Enqueue, mostSpoolBytes: 10))
        {
            writer.Record(Entry("tool"));
        }

        Assert.Equal("tool", Assert.Single(await scratch.RowsAsync()).Subject);
        Assert.Contains("limit of 10 bytes", Assert.Single(_told)!.En);
        Assert.Equal("", SpoolText(scratch));
    }

    [Fact]
    public async Task An_overflow_is_counted_told_and_journalled()
    {
        using var scratch = new ScratchStore(Engine.Sqlite);
        var writer = new JournalWriter(scratch.Store, "a", _time, _told.Enqueue, mostQueued: 10);

        // The clock stands still, so the writer is still gathering.
        Enumerable.Range(0, 17).ToList().ForEach(number => writer.Record(Entry($"{number}")));
        await writer.DisposeAsync();

        var rows = await scratch.RowsAsync();
        Assert.Equal(
            (7, 11, EntryKind.Fault, """{"lost":7}"""),
            (writer.Lost, rows.Count, rows[^1].Kind, rows[^1].Details)
        );
        Assert.Equal([true, false], _told.Select(trouble => trouble is not null));
    }

    [Fact]
    public async Task A_flood_of_telegrams_does_not_crowd_out_a_stop()
    {
        using var scratch = new ScratchStore(Engine.Sqlite);
        await using (var writer = Writer(scratch))
        {
            writer.Record(Entry("flood", EntryKind.Telegram) with { Raw = new byte[JournalWriter.MostQueuedRawBytes] });
            writer.Record(Entry("one more", EntryKind.Telegram) with { Raw = [1] });
            writer.Record(Entry("tool"));
        }

        Assert.Equal(
            [("flood", JournalRow.MostRawBytes), ("tool", null), ("journal", null)],
            (await scratch.RowsAsync()).Select(row => (row.Subject, row.Raw?.Length))
        );
    }

    [Fact]
    public async Task Details_are_not_read_until_the_gathering_is_over()
    {
        using var scratch = new ScratchStore(Engine.Sqlite);
        await using var writer = Writer(scratch);
        var details = new Watched(_time);
        var recorded = _time.GetUtcNow();

        writer.Record(Entry("tool") with { Details = details });
        await Until(() => !details.Readings.IsEmpty);

        Assert.True(details.Readings.Single() >= recorded + JournalWriter.Gathering);
    }

    private static string SpoolText(ScratchStore scratch)
    {
        using var reader = new StreamReader(
            new FileStream(
                scratch.Folder.File(JournalSpool.FileName),
                FileMode.OpenOrCreate,
                FileAccess.Read,
                FileShare.ReadWrite
            )
        );
        return reader.ReadToEnd();
    }

    private JournalWriter Writer(ScratchStore scratch) => new(scratch.Store, "a", _time, _told.Enqueue);

    private Task Until(Func<bool> condition) =>
        Soon.True(() =>
        {
            _time.Advance(JournalWriter.Retry);
            return condition();
        });

    private sealed class Watched(TimeProvider time)
    {
        internal ConcurrentQueue<DateTimeOffset> Readings { get; } = [];

        public int Value
        {
            get
            {
                Readings.Enqueue(time.GetUtcNow());
                return 1;
            }
        }
    }
}
