using TResq.Plants;
using TResq.Protection.Sensing;
using TResq.Storage.Rows;

namespace TResq.Web.Pages.Inspection;

/// <summary>Why the inspection offers no reset, and the earthquake that this is about, if any.</summary>
internal sealed record Hold(Text Reason, string? Earthquake = null);

/// <summary>
/// Whether stopped equipment is ready for reset. Every earthquake since its stop counts, so that a small aftershock
/// clears nothing.
/// </summary>
internal static class Clearance
{
    /// <summary>Null where it is ready.</summary>
    /// <param name="equipment">Its name.</param>
    /// <param name="stoppedAt">When its present stop began.</param>
    /// <param name="rounds">The latest earthquakes, newest first, with none left out between them.</param>
    public static Hold? HoldOn(string equipment, DateTimeOffset stoppedAt, IEnumerable<Round> rounds)
    {
        var since = rounds.TakeWhile(round => !(round.Heading.Ended < stoppedAt)).ToList();
        if (since.Find(round => round.Standing(equipment)?.Outcome == InspectionOutcome.Damaged) is { } damaged)
        {
            return new(new("Found damaged", "被害あり"), damaged.Heading.Id);
        }

        var uninspected = since.TakeWhile(round => round.Standing(equipment) is null).ToList();
        if (
            uninspected.Find(round => round.Pieces.GetValueOrDefault(equipment)?.NeedsInspection != false) is { } strong
        )
        {
            return new(new("Awaits inspection", "点検待ち"), strong.Heading.Id);
        }

        // Someone may have stopped it for a reason of their own. With too many earthquakes since, only an inspection
        // can tell.
        var stoppedByOne = since is [.., var oldest] && oldest.Heading.Began - EarthquakeMarker.Lead <= stoppedAt;
        return stoppedByOne || (since.Count >= Rounds.Most && uninspected.Count < since.Count)
            ? null
            : new(new("Not stopped by a recent earthquake", "直近の地震による停止ではありません"));
    }
}
