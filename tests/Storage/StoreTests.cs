using System.Net;
using System.Net.Sockets;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Time.Testing;
using TResq.Plants.Reading;
using TResq.Storage.Database;

namespace TResq.Storage.Tests;

public sealed class StoreTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void The_migrations_of_both_databases_match_the_model()
    {
        using StoreContext sqlite = new SqliteDatabase(".").NewContext();
        using StoreContext postgres = new PostgresDatabase("Host=127.0.0.1").NewContext();
        Assert.False(sqlite.Database.HasPendingModelChanges());
        Assert.False(postgres.Database.HasPendingModelChanges());
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task Servers_may_prepare_one_database_at_once(Engine engine)
    {
        using var scratch = new ScratchStore(engine);
        Assert.False(await scratch.Store.ExistsAsync(Token));

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => scratch.Reopen().PrepareAsync(Token)));

        Assert.True(await scratch.Store.ExistsAsync(Token));
        Assert.NotNull(await scratch.Store.Revisions.AddAsync("{}", 0, "a", "", Token));
    }

    [Theory]
    [InlineData(Engine.Sqlite)]
    [InlineData(Engine.Postgres)]
    public async Task A_database_from_a_newer_release_is_refused(Engine engine)
    {
        using var scratch = new ScratchStore(engine);
        await scratch.Store.PrepareAsync(Token);
        scratch.Sql("""INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Later', '99.0')""");

        var error = await Assert.ThrowsAsync<StoreException>(() => scratch.Reopen().Revisions.LatestAsync(Token));

        Assert.True(error.IsFromNewerRelease);
        Assert.Contains("29990101000000_Later", error.Message);
    }

    [Fact]
    public async Task A_crash_during_a_migration_does_not_block_the_next_start()
    {
        using var scratch = new ScratchStore(Engine.Sqlite);
        scratch.Sql(
            "CREATE TABLE __EFMigrationsLock (Id INTEGER NOT NULL PRIMARY KEY, Timestamp TEXT NOT NULL); INSERT INTO __EFMigrationsLock VALUES (1, '2026-01-01')"
        );
        Assert.NotNull(await scratch.Store.Revisions.AddAsync("{}", 0, "a", "", Token));
    }

    [Fact]
    public async Task A_file_that_is_no_database_is_named_and_left_as_it_is()
    {
        using var scratch = new ScratchStore(Engine.Sqlite);
        var text = new string('x', 5000);
        var path = scratch.Folder.Write("tresq.db", text);

        var error = await Assert.ThrowsAsync<StoreException>(() => scratch.Store.PrepareAsync(Token));

        Assert.Contains(path, error.Message);
        Assert.Equal(text, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("")]
    [InlineData("hunter2")]
    [InlineData("postgres://tresq:hunter2@127.0.0.1/tresq")]
    [InlineData("Host=127.0.0.1;Password=a;hunter2=b")]
    [InlineData("Host=127.0.0.1;Port=hunter2")]
    [InlineData("Host=127.0.0.1;Username=tresq Password=hunter2")]
    [InlineData("Host=127.0.0.1;Ssl Mode=hunter2")]
    [InlineData("Password=hunter2")]
    public void A_bad_connection_string_is_refused_without_being_shown(string connection)
    {
        using var folder = new ScratchFolder();
        Assert.DoesNotContain(
            "hunter2",
            Assert.Throws<BadInputException>(() => Store.At(folder.Path, connection)).ToString()
        );
    }

    [Fact]
    public async Task A_database_that_never_answers_is_given_up_on()
    {
        using var folder = new ScratchFolder();
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var time = new FakeTimeProvider();
        var store = Store.At(
            folder.Path,
            $"Host=127.0.0.1;Port={((IPEndPoint)silent.LocalEndpoint).Port};Username=tresq;Password=hunter2;Timeout=0",
            time
        );

        var asking = store.Revisions.LatestAsync(Token);
        using var accepted = await silent.AcceptSocketAsync(Token);
        time.Advance(Store.PreparationLimit);

        var error = await Assert.ThrowsAsync<StoreException>(() => asking);
        Assert.Contains("did not answer within 60 s", error.Message);
        Assert.DoesNotContain("hunter2", error.ToString());
    }

    [Theory]
    [InlineData("its handle is being closed")]
    [InlineData("its driver throws when cancelled")]
    public async Task An_operation_that_runs_out_of_time_throws_nothing_on_the_timers_thread(string state)
    {
        using var scratch = new ScratchStore(Engine.Sqlite);
        var time = new FakeTimeProvider();
        TaskCompletionSource hung = new(TaskCreationOptions.RunContinuationsAsynchronously);
        TaskCompletionSource synced = new();
        var asking = scratch
            .Reopen(time)
            .RunAsync(
                async (context, token) =>
                {
                    await context.Database.OpenConnectionAsync(token);
                    if (state.Contains("handle", StringComparison.Ordinal))
                    {
                        // Closing syncs the file, and the connection shows its closed handle until that returns.
                        ((SqliteConnection)context.Database.GetDbConnection()).Handle!.Dispose();
                    }
                    else
                    {
                        token.Register(() => throw new InvalidOperationException());
                    }

                    hung.SetResult();
                    await synced.Task;
                    return true;
                },
                Token
            );
        await hung.Task;

        time.Advance(Store.OperationLimit);

        Assert.Contains("did not answer within 15 s", (await Assert.ThrowsAsync<StoreException>(() => asking)).Message);
        synced.SetResult();
    }

    [Fact]
    public async Task A_statement_that_is_given_up_on_ends()
    {
        const string Endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n";
        using var scratch = new ScratchStore(Engine.Sqlite);
        var time = new FakeTimeProvider();
        TaskCompletionSource begun = new(TaskCreationOptions.RunContinuationsAsynchronously);
        Exception? ending = null;
        var asking = scratch
            .Reopen(time)
            .RunAsync(
                (context, _) =>
                {
                    begun.SetResult();
                    return Task.FromResult(ending = Record.Exception(() => context.Database.ExecuteSqlRaw(Endless)));
                },
                Token
            );
        await begun.Task;

        time.Advance(Store.OperationLimit);

        await Assert.ThrowsAsync<StoreException>(() => asking);
        await Soon.True(() => ending is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_INTERRUPT });
    }
}
