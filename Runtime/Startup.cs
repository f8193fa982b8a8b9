using TResq.Plants;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Protection.Stopping;
using TResq.Storage;
using TResq.Storage.Rows;

namespace TResq.Runtime;

/// <summary>Chooses what a server starts from, out of its own disk and the database.</summary>
/// <param name="database">It may be away.</param>
/// <param name="node">The server's name in a pair, or null.</param>
/// <param name="time">For the limit on the database's answer.</param>
public sealed class Startup(IDatabase database, string? node, TimeProvider time)
{
    private static readonly TimeSpan LimitWithKeptCopy = TimeSpan.FromSeconds(8);

    /// <summary>Fills an empty database.</summary>
    public Func<PlantFile>? FirstPlant { get; init; }

    /// <summary>An empty server starts at revision 0, with no plant.</summary>
    /// <param name="memory">The stops on the server's disk.</param>
    /// <param name="kept">The revision on the server's disk.</param>
    /// <param name="cancellation">Ends the wait.</param>
    public async Task<StartupState> FindAsync(StopMemory? memory, Revision? kept, CancellationToken cancellation)
    {
        try
        {
            var limit = kept is null ? Timeout.InfiniteTimeSpan : LimitWithKeptCopy;
            return Choose(await ReadAsync(memory, kept, cancellation).WaitAsync(limit, time, cancellation), kept);
        }
        catch (Exception error) when (kept is not null && error is StoreException or TimeoutException)
        {
            // Protection does not wait for its database, even one from a newer release. The follower catches up.
            var slow = new Text(
                $"The database {database.Name} did not answer at start-up.",
                $"起動時にデータベース {database.Name} が応答しませんでした。"
            );
            var doubted = memory is null ? null : memory with { MayBeReset = node is not null };
            return StateOf(kept, doubted) with { DatabaseTrouble = (error as StoreException)?.Reason ?? slow };
        }
    }

    private StartupState Choose(Reading reading, Revision? kept)
    {
        var (latest, before, memory) = reading;
        if (latest is null)
        {
            // A database that has been emptied or swapped must not end the protection.
            return kept is null
                ? new(new(0, DateTimeOffset.UnixEpoch, "", "", ""), Plant.None, memory)
                : StateOf(kept, memory);
        }

        // As on a running server, the latest revision waits if it is unfit or would let go of a stop. The follower says
        // why.
        var file = database.Read(latest);
        if (before is not null && before.Text != latest.Text && database.Read(before).Plant is { } old)
        {
            var stopped = memory?.Stops.Select(stop => stop.Equipment) ?? [];
            if (file.Plant is null || RevisionGuard.Conflicts(old, file.Plant, stopped).Count > 0)
            {
                return new(before, old, memory);
            }
        }

        return new(latest, file.Required($"revision {latest.Number}"), memory);
    }

    private StartupState StateOf(Revision revision, StopMemory? memory) =>
        new(revision, database.Read(revision).Required($"revision {revision.Number}"), memory);

    private async Task<Reading> ReadAsync(StopMemory? memory, Revision? kept, CancellationToken cancellation)
    {
        await database.PrepareAsync(cancellation);
        var number = await database.LatestNumberAsync(cancellation);

        // A database that is empty although the plant has been edited was lost, and the first plant file is out of
        // date.
        if (number == 0 && FirstPlant is { } first && kept is not { Number: > 1 })
        {
            await database.AddFirstRevisionAsync(first().Text, cancellation);
            number = await database.LatestNumberAsync(cancellation);
        }

        var latest = await database.GetRevisionAsync(number, cancellation);
        var before = kept;
        if (memory?.Revision > (kept?.Number ?? 0))
        {
            before = await database.GetRevisionAsync(memory.Revision, cancellation) ?? kept;
        }

        if (node is not null && memory is not null)
        {
            memory = await PairExchange.LessResetElsewhereAsync(memory, database, node, cancellation);
        }

        return new(latest, before, memory);
    }

    /// <summary>What the database has said. <paramref name="Before"/> was in force when the server last ran.</summary>
    private sealed record Reading(Revision? Latest, Revision? Before, StopMemory? Memory);
}
