using TResq.Analysis.Aftermath;
using TResq.Plants;
using TResq.Storage.Rows;

namespace TResq.Web.Pages.Inspection;

internal static class InspectionWords
{
    public static Text Of(InspectionOutcome outcome) =>
        outcome switch
        {
            InspectionOutcome.Undamaged => new("Undamaged", "被害なし"),
            InspectionOutcome.Damaged => new("Damaged", "被害あり"),
            _ => new("Withdrawn", "取り消し"),
        };

    public static Text ForJournal(Answer answer)
    {
        var found = Of(answer.Outcome);
        var shaking = ReportWords.Of(answer.Intensity);
        var note = answer.Note.Length > 0 ? $" {answer.Note}" : "";
        return new(
            $"{found.En} (earthquake {answer.Earthquake}, "
                + $"class {shaking.En}{(answer.Version > 1 ? ", a correction" : "")}).{note}",
            $"{found.Ja}（地震 {answer.Earthquake}、震度 {shaking.Ja}{(answer.Version > 1 ? "、訂正" : "")}）。{note}"
        );
    }
}
