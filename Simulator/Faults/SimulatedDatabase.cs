using TResq.Plants;
using TResq.Plants.Checking;
using TResq.Runtime;
using TResq.Storage;
using TResq.Storage.Rows;

namespace TResq.Simulator.Faults;

/// <summary>
/// One run's connection to the database. A request and its answer may each be slow, and each waits while the route is
/// cut, unless this database refuses at once. A request that has left is carried out even after a crash.
/// </summary>
internal sealed class SimulatedDatabase(World world, Route route, SimulatedClock clock) : IDatabase
{
    private const double RetransmitSeconds = 0.2;

    public string Name => "simulated";

    public static Revision RevisionOf(int number) =>
        new(number, DateTimeOffset.UnixEpoch, "engineer", "", $"revision {number}");

    public Task PrepareAsync(CancellationToken cancellation) => Task.CompletedTask;

    public Task<int> LatestNumberAsync(CancellationToken cancellation) =>
        AskAsync(() => world.Revisions.Count, cancellation);

    public Task<Revision?> GetRevisionAsync(int number, CancellationToken cancellation) =>
        AskAsync<Revision?>(() => RevisionOf(number), cancellation);

    public Task AddFirstRevisionAsync(string text, CancellationToken cancellation) =>
        throw new InvalidOperationException("A scenario's database is never empty.");

    public PlantFile Read(Revision revision) => new(revision.Text, world.Revisions[revision.Number - 1], []);

    public Task<List<NodeRow>> ListNodesAsync(CancellationToken cancellation) =>
        AskAsync(world.Rows.Values.ToList, cancellation);

    public Task<(List<NodeRow> Others, int? RunBefore)> ExchangeAsync(
        NodeRow own,
        IReadOnlyCollection<long> known,
        CancellationToken cancellation
    )
    {
        (List<NodeRow>, int?) Exchange()
        {
            var before = world.Rows.GetValueOrDefault(own.Node);
            world.Rows[own.Node] = own;
            var others = world.Rows.Values.Where(row => row.Node != own.Node);
            return (
                [.. others.Select(row => known.Contains(row.Version) ? row with { Shared = null } : row)],
                before?.Run
            );
        }

        return AskAsync(Exchange, cancellation);
    }

    private Task<T> AskAsync<T>(Func<T> query, CancellationToken cancellation)
    {
        var answer = new TaskCompletionSource<T>();
        cancellation.Register(() => answer.TrySetCanceled(cancellation));
        Carry(answer, () =>
        {
            var result = query();
            Carry(answer, () => clock.After(0, () => answer.TrySetResult(result)));
        });
        return answer.Task;
    }

    private void Carry<T>(TaskCompletionSource<T> answer, Action arrive)
    {
        if (answer.Task.IsCompleted)
        {
            return;
        }

        if (!route.IsCut)
        {
            world.Time.After(route.Delay(), arrive);
        }
        else if (world.DatabaseRefuses)
        {
            clock.After(0, () =>
                answer.TrySetException(new StoreException(Text.Plain("The database refuses connections.")))
            );
        }
        else
        {
            clock.After(RetransmitSeconds, () => Carry(answer, arrive));
        }
    }
}
