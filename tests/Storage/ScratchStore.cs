using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;
using TResq.Protection.Journal;
using TResq.Storage.Rows;

namespace TResq.Storage.Tests;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>An empty data folder and, for PostgreSQL, a database of its own.</summary>
internal sealed class ScratchStore : IDisposable
{
    // Young enough that the database refuses to remove it.
    public static readonly DateTimeOffset Noon = new(DateTime.UtcNow.Year + 1, 3, 11, 12, 0, 0, TimeSpan.FromHours(9));

    private readonly string _name = $"tresq_test_{Guid.NewGuid():N}";

    public ScratchStore(Engine engine)
    {
        Connection = engine == Engine.Postgres ? $"{Needs.Postgres()};Database={_name};Pooling=false" : null;
        Folder = new();
        Store = Reopen();
    }

    public string? Connection { get; }

    public ScratchFolder Folder { get; }

    public Store Store { get; }

    public static JournalEntry Entry(
        string subject,
        EntryKind kind = EntryKind.Stop,
        int second = 0,
        string message = "Stopped."
    ) => new(Noon.AddSeconds(second), kind, subject, new(message, "停止しました。"), 3);

    public Store Reopen(TimeProvider? time = null) => Store.At(Folder.Path, Connection, time);

    /// <summary>A connection that is not the store's, as an administrator would open one.</summary>
    public DbConnection Connect()
    {
        DbConnection connection = Connection is null
            ? new SqliteConnection($"Data Source={Folder.File("tresq.db")};Pooling=false")
            : new NpgsqlConnection(Connection);
        connection.Open();
        return connection;
    }

    public void Sql(string sql, DbConnection? open = null)
    {
        using var own = open is null ? Connect() : null;
        using var command = (open ?? own)!.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    /// <summary>Every row, oldest first.</summary>
    public async Task<List<JournalRow>> RowsAsync(JournalQuery? query = null)
    {
        List<JournalRow> rows = [];
        query ??= new() { Rows = JournalQuery.MostRows, WithRaw = true };
        while (query is not null)
        {
            (var page, query) = await Store.Journal.QueryAsync(query);
            rows.AddRange(page);
        }

        rows.Reverse();
        return rows;
    }

    public void Dispose()
    {
        if (Connection is not null)
        {
            using var server = new NpgsqlConnection(Needs.Postgres());
            server.Open();
            Sql($"DROP DATABASE IF EXISTS {_name}", server);
        }

        Folder.Dispose();
    }
}
