using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;
using TResq.Plants.Reading;

namespace TResq.Storage.Database;

public sealed class PostgresDatabase : IDatabaseKind
{
    private const int ConnectSeconds = 5;

    // "TResq" in ASCII: any number will do that every release shares.
    private const long MigrationLock = 0x54_52_65_73_71;

    private readonly NpgsqlConnectionStringBuilder _settings;

    public PostgresDatabase(string connection)
    {
        try
        {
            _settings = new(connection);
        }
        catch (Exception error)
            when (error
                    is ArgumentException
                        or FormatException
                        or KeyNotFoundException
                        or OverflowException
                        or InvalidCastException
            )
        {
            // The parser's own message may quote any part of the string, and so the password.
            throw Unreadable();
        }

        // With a semicolon left out, the password would be shown as part of the value before it.
        if (
            string.IsNullOrWhiteSpace(_settings.Host)
            || $"{_settings.Host}{_settings.Database}{_settings.Username}".Contains('=', StringComparison.Ordinal)
        )
        {
            throw Unreadable();
        }

        if (!_settings.ShouldSerialize("Timeout"))
        {
            _settings.Timeout = ConnectSeconds;
        }

        // Of several hosts, only the primary can be written to.
        if (_settings.Host.Contains(',', StringComparison.Ordinal))
        {
            _settings.TargetSessionAttributes ??= "primary";
        }

        // The default tries Kerberos first, and complains on standard error where its library is absent.
        if (!_settings.ShouldSerialize("GSS Encryption Mode"))
        {
            _settings.GssEncryptionMode = GssEncryptionMode.Disable;
        }
    }

    public string Name => $"\"{_settings.Database ?? _settings.Username}\" on {_settings.Host}:{_settings.Port}";

    public StoreContext NewContext() =>
        new(
            new DbContextOptionsBuilder<StoreContext>()
                .UseNpgsql(_settings.ConnectionString, postgres =>
                    postgres.MigrationsAssembly("TResq.Migrations.Postgres")
                )
                .Options
        );

    public async Task<IAsyncDisposable> TakeTurnToMigrateAsync(StoreContext context, CancellationToken cancellation)
    {
        await CreateIfAbsentAsync(context.GetService<IRelationalDatabaseCreator>(), cancellation);

        // The lock belongs to a session, so the connection is not pooled: closing it ends the turn.
        var turn = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(_settings.ConnectionString) { Pooling = false }.ConnectionString
        );
        try
        {
            await turn.OpenAsync(cancellation);
            await using var take = new NpgsqlCommand("SELECT pg_advisory_lock($1)", turn)
            {
                Parameters = { new() { Value = MigrationLock } },
                CommandTimeout = 0,
            };
            await take.ExecuteNonQueryAsync(cancellation);
            return turn;
        }
        catch
        {
            await turn.DisposeAsync();
            throw;
        }
    }

    public string WithoutSecrets(string message) =>
        _settings.Password is { Length: > 0 } password
            ? message.Replace(password, "***", StringComparison.Ordinal)
            : message;

    private static async Task CreateIfAbsentAsync(IRelationalDatabaseCreator creator, CancellationToken cancellation)
    {
        try
        {
            if (!await creator.ExistsAsync(cancellation))
            {
                await creator.CreateAsync(cancellation);
            }
        }
        catch (PostgresException error)
            when (error.SqlState is PostgresErrorCodes.DuplicateDatabase or PostgresErrorCodes.UniqueViolation)
        {
            // The other server of a pair was first.
        }
    }

    private static BadInputException Unreadable() =>
        new(
            "The PostgreSQL connection string cannot be read. "
                + "Write it as \"Host=HOST;Database=NAME;Username=USER;Password=PASSWORD\", "
                + "with quotes around a value that holds a semicolon."
        );
}
