using Microsoft.EntityFrameworkCore;
using TResq.Storage.Rows;

namespace TResq.Storage;

/// <summary>The servers of a pair. Each writes its own row alone.</summary>
public sealed class Nodes(Store store)
{
    public const int MostNodes = 8;

    /// <summary>Writes this server's row, and reads the others.</summary>
    /// <param name="own">With <see cref="NodeRow.Shared"/> always filled.</param>
    /// <param name="known">The versions of the others' states that the caller has. Those come back as null.</param>
    /// <param name="cancellation">Ends the wait.</param>
    /// <returns>The others' rows, and the run that had written this server's row last.</returns>
    public Task<(List<NodeRow> Others, int? RunBefore)> ExchangeAsync(
        NodeRow own,
        IReadOnlyCollection<long> known,
        CancellationToken cancellation
    ) =>
        store.RunAsync(
            async (context, token) =>
            {
                long[] had = [.. known];
                var rows = await context
                    .Nodes.OrderBy(row => row.Node)
                    .Take(MostNodes)
                    .Select(row => new NodeRow(
                        row.Node,
                        row.Run,
                        row.At,
                        row.Pulse,
                        row.Version,
                        row.Node == own.Node || had.Contains(row.Version) ? null : row.Shared
                    ))
                    .ToListAsync(token);
                var before = rows.Find(row => row.Node == own.Node);
                if (before is null)
                {
                    context.Add(own);
                    await context.SaveChangesAsync(token);
                }
                else
                {
                    await context
                        .Nodes.Where(row => row.Node == own.Node)
                        .ExecuteUpdateAsync(
                            row =>
                            {
                                row.SetProperty(r => r.Run, own.Run)
                                    .SetProperty(r => r.At, own.At)
                                    .SetProperty(r => r.Pulse, own.Pulse);
                                if (before.Version != own.Version)
                                {
                                    row.SetProperty(r => r.Version, own.Version).SetProperty(r => r.Shared, own.Shared);
                                }
                            },
                            token
                        );
                }

                return (rows.FindAll(row => row.Node != own.Node), before?.Run);
            },
            cancellation
        );

    public Task<List<NodeRow>> ListAsync(CancellationToken cancellation) =>
        store.RunAsync(
            (context, token) =>
                context.Nodes.AsNoTracking().OrderBy(row => row.Node).Take(MostNodes).ToListAsync(token),
            cancellation
        );

    public Task<bool> ForgetAsync(string node, CancellationToken cancellation) =>
        store.RunAsync(
            async (context, token) => await context.Nodes.Where(row => row.Node == node).ExecuteDeleteAsync(token) > 0,
            cancellation
        );
}
