using TResq.Analysis.Aftermath;
using TResq.Storage.Rows;
using TResq.Web.Earthquakes;

namespace TResq.Web.Pages.Inspection;

/// <summary>One earthquake's inspection, as far as it has got.</summary>
/// <param name="Heading">Its id, start and end.</param>
/// <param name="Pieces">What each went through, by name.</param>
/// <param name="Answers">Each piece's versions, oldest first.</param>
internal sealed record Round(
    EarthquakeHeading Heading,
    IReadOnlyDictionary<string, EquipmentReport> Pieces,
    ILookup<string, Answer> Answers
)
{
    /// <summary>Null for a piece that is uninspected.</summary>
    public Answer? Standing(string equipment) =>
        Answers[equipment].LastOrDefault() is { Outcome: not InspectionOutcome.Withdrawn } answer ? answer : null;
}
