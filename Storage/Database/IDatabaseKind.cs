namespace TResq.Storage.Database;

/// <summary>What differs between SQLite and PostgreSQL.</summary>
internal interface IDatabaseKind
{
    string Name { get; }

    StoreContext NewContext();

    /// <summary>Waits until no other process is migrating. The turn ends with its process, however that ends.</summary>
    Task<IAsyncDisposable> TakeTurnToMigrateAsync(StoreContext context, CancellationToken cancellation);

    string WithoutSecrets(string message);
}
