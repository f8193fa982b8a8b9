using System.IO.Compression;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using TResq.Plants;
using TResq.Storage.Waveforms;

namespace TResq.Storage.Backups;

/// <summary>What a backup says of itself. This is a stored format: add keys, rename none.</summary>
public sealed record BackupHeading(int Format, DateTimeOffset At, IReadOnlyDictionary<string, long> Rows);

/// <summary>
/// Writes a store as one zip of JSON lines, which either database can take back. It reads one consistent state, and
/// holds no writer up.
/// </summary>
public static class Backup
{
    public const int Format = 1;
    public const string HeadingEntry = "backup.json";
    public const string TableFolder = "tables/";
    public const string WaveformFolder = "waveforms/";

    public static async Task<BackupHeading> WriteAsync(Store store, Stream target, CancellationToken cancellation)
    {
        using var zip = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        var rows = await store.RunLongAsync(
            async (context, token) =>
            {
                await context.Database.OpenConnectionAsync(token);
                await context.Database.ExecuteSqlRawAsync(
                    context.Database.IsSqlite() ? "BEGIN DEFERRED" : "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
                    token
                );
                Dictionary<string, long> counts = [];
                foreach (var table in Table.AllOf(context))
                {
                    await using var lines = new StreamWriter(
                        zip.CreateEntry($"{TableFolder}{table.Name}.jsonl").Open()
                    );
                    counts[table.Name] = 0;
                    await foreach (var row in table.ReadAsync(context).WithCancellation(token))
                    {
                        await lines.WriteLineAsync(JsonSerializer.Serialize(row, table.RowType, ProductJson.Options));
                        counts[table.Name]++;
                    }
                }

                await context.Database.ExecuteSqlRawAsync("COMMIT", token);
                return counts;
            },
            cancellation
        );

        await CopyAsync(
            zip,
            Path.Combine(store.DataFolder, StateKeeper.StopsFile),
            StateKeeper.StopsFile,
            cancellation
        );
        var waveforms = new WaveformStore(store.DataFolder);
        foreach (var earthquake in waveforms.List())
        {
            await CopyAsync(
                zip,
                Path.Combine(waveforms.Folder, earthquake.Name),
                WaveformFolder + earthquake.Name,
                cancellation
            );
        }

        var heading = new BackupHeading(Format, store.Time.GetUtcNow(), rows);
        await using var last = zip.CreateEntry(HeadingEntry).Open();
        await JsonSerializer.SerializeAsync(last, heading, ProductJson.Options, cancellation);
        return heading;
    }

    private static async Task CopyAsync(ZipArchive zip, string path, string name, CancellationToken cancellation)
    {
        try
        {
            await using var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            await using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            await file.CopyToAsync(entry, cancellation);
        }
        catch (FileNotFoundException)
        {
            // No stop has been stored yet, or retention has just removed this recording.
        }
    }
}
