using TResq.Analysis.Aftermath;
using TResq.BuildingModels.Safety;

namespace TResq.Web.Pages.Inspection;

/// <summary>
/// A piece of equipment with its score, which it lacks where its shaking is unknown or the evidence incomplete.
/// </summary>
internal sealed record Scored(EquipmentReport Piece, SafetyScore? Score);

/// <summary>
/// An earthquake's equipment in the order of work. Answers move no row, so none slips from under a finger.
/// </summary>
/// <param name="ToInspect">Lowest score first, and of equal scores the one furthest over its limit.</param>
/// <param name="UnderLevel">Stopped equipment first.</param>
internal sealed record Worklist(List<Scored> ToInspect, List<Scored> UnderLevel)
{
    public static Worklist Of(IEnumerable<EquipmentReport> pieces, Experience experience)
    {
        var scored = (
            from piece in pieces
            group piece by (piece.Group, Class: piece.IsIncomplete ? null : piece.Class) into alike
            let score = alike.Key.Class is { } shaking ? experience.ScoreOf(alike.Key.Group, shaking) : null
            from piece in alike
            orderby score?.Value, piece.FloorGal / piece.LimitGal descending
            select new Scored(piece, score)
        ).ToLookup(row => row.Piece.NeedsInspection);
        return new(
            [.. scored[true]],
            [.. scored[false].OrderBy(row => row.Piece is { StoppedAt: null, WasStoppedBefore: false })]
        );
    }
}
