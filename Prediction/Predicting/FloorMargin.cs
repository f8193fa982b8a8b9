using TResq.Plants.Description;

namespace TResq.Prediction.Predicting;

/// <summary>The wider margin that the adaptive method gives a floor whose model is only estimated.</summary>
public static class FloorMargin
{
    /// <summary>Lifts the guard to 95 % of the peaks measured in five buildings: see benchmarks/README.md.</summary>
    public const double OfEstimate = 1.6;

    public static double Of(Floor floor, Method method) =>
        MethodRules.Of(method).UsesMargins && floor.KnownBasis() == FloorBasis.Estimated ? OfEstimate : 1;
}
