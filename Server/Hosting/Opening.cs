using TResq.Plants;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Protection.Stopping;
using TResq.Storage;

namespace TResq.Server.Hosting;

/// <summary>The revision and the stops that a server starts from.</summary>
internal sealed record Opening(Revision Revision, Plant Plant, StopMemory? Memory)
{
    private static readonly TimeSpan PatienceWithKeptCopy = TimeSpan.FromSeconds(8);

    /// <summary>Why the kept copy stands in for the database, or null.</summary>
    public Text? DatabaseTrouble { get; private init; }

    /// <summary>An empty server starts at revision 0, with no plant.</summary>
    public static async Task<Opening> FindAsync(ServerSettings settings, Store store, StateKeeper keeper, CancellationToken cancellation)
    {
        var (memory, kept) = (keeper.Load(), keeper.KeptRevision());
        Revision? latest, before;
        try
        {
            (latest, before, memory) = await ReadAsync(settings, store, kept, memory, cancellation).WaitAsync(kept is null ? Timeout.InfiniteTimeSpan : PatienceWithKeptCopy, cancellation);
        }
        catch (Exception error) when (kept is not null && error is StoreException or TimeoutException)
        {
            // Protection does not wait for its database, even one from a newer release. The follower catches up.
            var slow = new Text($"The database {store.Name} did not answer at start-up.", $"起動時にデータベース {store.Name} が応答しませんでした。");
            return Of(kept) with
            {
                DatabaseTrouble = (error as StoreException)?.Reason ?? slow,
                Memory = memory is null ? null : memory with { MayBeReset = settings.Node is not null },
            };
        }

        if (latest is null)
        {
            // A database that has been emptied or swapped must not end the protection.
            return kept is null ? new(new(0, DateTimeOffset.UnixEpoch, "", "", ""), Plant.None, memory) : Of(kept);
        }

        // As on a running server, the latest revision waits if it is unfit or would let go of a stop. The follower says why.
        var file = Read(latest);
        if (before is not null && before.Text != latest.Text && Read(before).Plant is { } old
            && (file.Plant is null || RevisionGuard.Conflicts(old, file.Plant, memory?.Stops.Select(stop => stop.Equipment) ?? []).Count > 0))
        {
            return new(before, old, memory);
        }

        return new(latest, file.Required($"revision {latest.Number}"), memory);

        Opening Of(Revision revision) => new(revision, Read(revision).Required($"revision {revision.Number}"), memory);
    }

    private static PlantFile Read(Revision revision) => PlantFile.Read(revision.Text, toServe: true);

    private static async Task<(Revision? Latest, Revision? Before, StopMemory? Memory)> ReadAsync(ServerSettings settings, Store store, Revision? kept, StopMemory? memory, CancellationToken cancellation)
    {
        await store.PrepareAsync(cancellation);

        // A database that is empty although the plant has been edited was lost, and the first plant file is out of date.
        if (settings.FirstPlant is { } first && kept is not { Number: > 1 } && await store.Revisions.LatestAsync(cancellation) is null)
        {
            await store.Revisions.AddAsync(first().Text, 0, "tresq serve", "The first plant file.", cancellation);
        }

        return (
            await store.Revisions.LatestAsync(cancellation),
            memory?.Revision > (kept?.Number ?? 0) ? await store.Revisions.GetAsync(memory.Revision, cancellation) ?? kept : kept,
            settings.Node is { } node && memory is not null ? await PairExchange.LessResetElsewhereAsync(memory, store.Nodes, node, cancellation) : memory);
    }
}
