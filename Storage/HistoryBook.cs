using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using TResq.BuildingModels.Safety;
using TResq.Plants;
using TResq.Storage.Rows;

namespace TResq.Storage;

/// <summary>Experience from before TResq, by the file that it came in.</summary>
public sealed class HistoryBook(Store store)
{
    public const int MostImports = 100;
    public const int MostListed = 200;
    public const int MostTotals = 20_000;
    public const int MostFileChars = 200;

    /// <summary>Those in force, then those taken back; newest first.</summary>
    public Task<List<HistoryImport>> ListAsync() =>
        store.RunAsync(
            (context, token) =>
                context
                    .HistoryImports.AsNoTracking()
                    .OrderBy(import => import.Fingerprint == null)
                    .ThenByDescending(import => import.At)
                    .Take(MostListed)
                    .ToListAsync(token),
            default
        );

    /// <summary>Of the imports in force.</summary>
    public Task<List<DamageTally>> TalliesAsync() =>
        store.RunAsync(
            (context, token) =>
                context
                    .HistoryRows.Select(row => new DamageTally(
                        row.GroupName,
                        row.Intensity,
                        row.Undamaged,
                        row.Damaged
                    ))
                    .ToListAsync(token),
            default
        );

    /// <summary>Why this cannot be imported, or null.</summary>
    public async Task<Text?> ObjectionAsync(Experience history)
    {
        var fingerprint = Fingerprint(history);
        var inForce = (await ListAsync()).FindAll(import => import.Fingerprint is not null);
        return inForce.Find(import => import.Fingerprint == fingerprint) is { } same
                ? new(
                    $"These counts are already imported, from {same.File} ({Jst.Format(same.At)}).",
                    $"同じ内容を {same.File} から読み込み済みです（{Jst.Format(same.At)}）。"
                )
            : inForce.Count >= MostImports
            || history.Totals.Count()
                + await store.RunAsync((context, token) => context.HistoryRows.CountAsync(token), default)
                > MostTotals
                ? new(
                    $"There may be {MostImports} imports, with {MostTotals:N0} pairs of group and class in all.",
                    $"読み込めるのは {MostImports} ファイル、グループと震度の組は合計 {MostTotals:N0} 件までです。"
                )
            : null;
    }

    /// <exception cref="RefusedException">The same counts are in force already, or it is past a limit.</exception>
    public async Task<HistoryImport> AddAsync(Experience history, string file, string person)
    {
        var totals = await ObjectionAsync(history) is { } objection
            ? throw new RefusedException(objection)
            : history.Totals.ToList();
        var import = new HistoryImport(
            Guid.NewGuid(),
            Storable.Text(file, MostFileChars),
            totals.Sum(total => total.Undamaged),
            totals.Sum(total => total.Damaged),
            person,
            Storable.Time(store.Time.GetUtcNow())
        )
        {
            Fingerprint = Fingerprint(history),
        };
        await store.RunAsync(
            (context, token) =>
            {
                context.AddRange([
                    import,
                    .. totals.Select(total => new HistoryRow(
                        import.Id,
                        total.Group,
                        total.Class,
                        total.Undamaged,
                        total.Damaged
                    )),
                ]);
                return context.SaveChangesAsync(token);
            },
            default
        );
        return import;
    }

    /// <exception cref="RefusedException">It is not in force.</exception>
    public Task TakeBackAsync(Guid id, string person) =>
        store.RunAsync(
            async (context, token) =>
            {
                DateTimeOffset? now = Storable.Time(store.Time.GetUtcNow());
                await using var transaction = await context.Database.BeginTransactionAsync(token);
                var changed = await context
                    .HistoryImports.Where(import => import.Id == id && import.Fingerprint != null)
                    .ExecuteUpdateAsync(
                        row =>
                            row.SetProperty(import => import.Fingerprint, (string?)null)
                                .SetProperty(import => import.TakenBackBy, person)
                                .SetProperty(import => import.TakenBackAt, now),
                        token
                    );
                await context.HistoryRows.Where(row => row.ImportId == id).ExecuteDeleteAsync(token);
                await transaction.CommitAsync(token);
                return changed > 0
                    ? true
                    : throw new RefusedException(
                        new("That import has been taken back already.", "この読み込みは取り消し済みです。")
                    );
            },
            default
        );

    // Of the totals and not the bytes, so that a file is known again when it has been renamed, sorted or saved in
    // another form.
    private static string Fingerprint(Experience history) =>
        Convert.ToHexString(
            SHA256.HashData(
                JsonSerializer.SerializeToUtf8Bytes(
                    history
                        .Totals.OrderBy(total => total.Group, StringComparer.Ordinal)
                        .ThenBy(total => total.Class)
                        .Select(total => (object[])[total.Group, (int)total.Class, total.Undamaged, total.Damaged])
                )
            )
        );
}
