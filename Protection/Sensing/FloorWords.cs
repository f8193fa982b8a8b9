using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Predicting;

namespace TResq.Protection.Sensing;

public static class FloorWords
{
    /// <summary>The floor's kind of model, in a few words.</summary>
    public static Text Of(Floor floor, Method method) =>
        floor.KnownBasis() switch
        {
            FloorBasis.Estimated when FloorMargin.Of(floor, method) > 1 => new(
                $"estimated, with a margin of {FloorMargin.OfEstimate}",
                $"推定（余裕 {FloorMargin.OfEstimate} 倍）"
            ),
            FloorBasis.Estimated => new("estimated", "推定"),
            FloorBasis.Measured => new("measured", "実測"),
            _ => new("taken as given", "入力値のまま"),
        };
}
