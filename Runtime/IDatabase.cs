using TResq.Plants.Checking;
using TResq.Storage;
using TResq.Storage.Rows;

namespace TResq.Runtime;

/// <summary>
/// What the runtime needs of the database. Any call may be slow, or throw <see cref="StoreException"/>.
/// </summary>
public interface IDatabase
{
    /// <summary>For messages. It holds no password.</summary>
    string Name { get; }

    /// <summary>Creates or upgrades the tables.</summary>
    Task PrepareAsync(CancellationToken cancellation);

    /// <summary>Zero where there is no revision.</summary>
    Task<int> LatestNumberAsync(CancellationToken cancellation);

    Task<Revision?> GetRevisionAsync(int number, CancellationToken cancellation);

    Task AddFirstRevisionAsync(string text, CancellationToken cancellation);

    /// <summary>The plant that a revision describes. This does not use the connection.</summary>
    PlantFile Read(Revision revision);

    Task<List<NodeRow>> ListNodesAsync(CancellationToken cancellation);

    /// <inheritdoc cref="Nodes.ExchangeAsync"/>
    Task<(List<NodeRow> Others, int? RunBefore)> ExchangeAsync(
        NodeRow own,
        IReadOnlyCollection<long> known,
        CancellationToken cancellation
    );
}
