using TResq.Plants;
using TResq.Plants.Description;

namespace TResq.Prediction.Predicting;

/// <summary>The wider margin that the adaptive method gives a floor whose model is only estimated.</summary>
internal static class FloorMargin
{
    /// <summary>Lifts the guard to 95 % of the peaks measured in five buildings: see docs/buildings.md.</summary>
    public const double OfEstimate = 1.6;

    public static double Of(Floor floor, Method method) =>
        method == Method.Adaptive && floor.KnownBasis() == FloorBasis.Estimated ? OfEstimate : 1;

    /// <summary>The floor's kind of model, in a few words.</summary>
    public static Text Words(Floor floor, Method method) => floor.KnownBasis() switch
    {
        FloorBasis.Estimated when Of(floor, method) > 1 =>
            new($"estimated, with a margin of {OfEstimate}", $"推定（余裕 {OfEstimate} 倍）"),
        FloorBasis.Estimated => new("estimated", "推定"),
        FloorBasis.Measured => new("measured", "実測"),
        _ => new("taken as given", "入力値のまま"),
    };
}
