using System.Text.Json;
using TResq.Analysis.Aftermath;
using TResq.Plants;
using TResq.Protection.Journal;
using TResq.Storage.Rows;

namespace TResq.Web.Earthquakes;

/// <summary>An earthquake's journal as a person reads it, a list of entries to a line.</summary>
internal static class EarthquakeTimeline
{
    /// <summary>
    /// Stops and confirmations of one second are one line each. Contacts chatter, so only each new highest level is
    /// kept.
    /// </summary>
    public static List<List<JournalRow>> Of(IEnumerable<JournalRow> oldestFirst)
    {
        Dictionary<string, double> highest = [];
        bool Rises(JournalRow row)
        {
            var gal = JsonSerializer
                .Deserialize<ContactChange>(row.Details!, ProductJson.Options)!
                .Closed.DefaultIfEmpty()
                .Max();
            var before = highest.GetValueOrDefault(row.Subject);
            return (highest[row.Subject] = Math.Max(gal, before)) > before;
        }

        // A stop is journalled before the report that caused it, at the same moment.
        return
        [
            .. oldestFirst
                .Where(row => row.Kind != EntryKind.Contacts || Rises(row))
                .OrderBy(row => row.At)
                .ThenBy(row => row.Kind == EntryKind.Stop)
                .GroupBy(row =>
                    (
                        row.Kind,
                        row.Kind is EntryKind.Stop or EntryKind.Confirmation ? row.At.ToUnixTimeSeconds() : row.Number
                    )
                )
                .Select(rows => rows.ToList()),
        ];
    }
}
