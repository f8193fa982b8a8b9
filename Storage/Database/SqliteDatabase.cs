using System.Data;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace TResq.Storage.Database;

public sealed class SqliteDatabase(string dataFolder) : IDatabaseKind
{
    public const string FileName = "tresq.db";

    private const int BusySeconds = 10;
    private const int InstructionsPerLook = 10_000;
    private static readonly TimeSpan TurnPoll = TimeSpan.FromMilliseconds(50);

    public string Name { get; } = Path.Combine(dataFolder, FileName);

    /// <summary>
    /// The driver looks at no token while a statement runs, so the statement looks for itself. An interruption from
    /// another thread could meet a handle that is being closed.
    /// </summary>
    public static void EndStatementsWhen(SqliteConnection connection, CancellationToken cancellation) =>
        connection.StateChange += (_, change) =>
        {
            if (change.CurrentState == ConnectionState.Open)
            {
                SQLitePCL.raw.sqlite3_progress_handler(
                    connection.Handle,
                    InstructionsPerLook,
                    _ => cancellation.IsCancellationRequested ? 1 : 0,
                    null
                );
            }
        };

    // Without a pool no handle outlives its operation, so a file that was deleted or replaced is noticed.
    public StoreContext NewContext() =>
        new(
            new DbContextOptionsBuilder<StoreContext>()
                .UseSqlite(
                    new SqliteConnectionStringBuilder
                    {
                        DataSource = Name,
                        DefaultTimeout = BusySeconds,
                        Pooling = false,
                    }.ToString(),
                    sqlite => sqlite.MigrationsAssembly("TResq.Migrations.Sqlite")
                )
                .Options
        );

    public async Task<IAsyncDisposable> TakeTurnToMigrateAsync(StoreContext context, CancellationToken cancellation)
    {
        var turn = await LockAsync(Name + ".lock", cancellation);
        try
        {
            // EF Core's own lock is a row, which a crash leaves behind and every later migration waits on for ever.
            await context.Database.ExecuteSqlRawAsync(
                "PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock",
                cancellation
            );
            return turn;
        }
        catch
        {
            await turn.DisposeAsync();
            throw;
        }
    }

    public string WithoutSecrets(string message) => message;

    private static async Task<FileStream> LockAsync(string path, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
            }
            catch (IOException) when (File.Exists(path))
            {
                await Task.Delay(TurnPoll, cancellation);
            }
        }
    }
}
