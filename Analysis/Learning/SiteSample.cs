using TResq.Plants;
using TResq.Prediction.Eew;
using TResq.Prediction.Predicting;
using TResq.Seismology;

namespace TResq.Analysis.Learning;

/// <summary>What one earthquake says of the site's amplification.</summary>
/// <param name="Lesson">The earthquake.</param>
/// <param name="DistanceKm">From the hypocentre.</param>
/// <param name="PredictedPgv">With the present amplification, in cm/s.</param>
/// <param name="Amplification">The one that would have made the prediction exact.</param>
/// <param name="LeftOut">Why it does not count, if it does not.</param>
public sealed record SiteSample(
    Lesson Lesson,
    double? DistanceKm,
    double? PredictedPgv,
    double? Amplification,
    Text? LeftOut
)
{
    // The attenuation relation was fitted to large earthquakes and overpredicts small ones, which would teach too low a
    // value.
    public const double LeastMagnitude = 5;
    public const double FarthestKm = 300;

    // Of earthquakes predicted weaker than this only the unusually strong are recorded, which would teach too high a
    // value.
    private const double LeastBedrockPgv = 0.1;

    private static readonly TimeSpan Peaking = TimeSpan.FromSeconds(5);

    public static SiteSample Of(Lesson lesson, PlantModel model)
    {
        var prediction = lesson.Source is { } source ? EewPrediction.Of(source with { Areas = [] }, model) : null;
        var bedrockPgv = prediction?.Pgv / model.Amplification;
        var sArrival = lesson.Source?.Origin + prediction?.STravel;
        Text? leftOut = lesson switch
        {
            { Ground: null } => new("No ground record", "地表の記録なし"),
            { Source: null } => new("No located report", "震源の速報なし"),
            { Source.Magnitude: < LeastMagnitude } => new($"Under M{LeastMagnitude}", $"M{LeastMagnitude} 未満"),
            _ when bedrockPgv is null
                    || lesson.Source.DepthKm > JmaForecast.DeepestKm
                    || prediction!.DistanceKm > FarthestKm => new("Too far or too deep", "遠すぎるか深すぎる"),
            _ when sArrival < lesson.Ground.From || sArrival + Peaking > lesson.Ground.To => new(
                "The record misses the S wave",
                "記録に S 波が含まれない"
            ),
            _ when bedrockPgv < LeastBedrockPgv => new("Predicted too weak", "予測が小さすぎる"),
            { Ground.IsClear: false } => new("Near the noise", "ノイズに近い"),
            _ => null,
        };
        return new(lesson, prediction?.DistanceKm, prediction?.Pgv, lesson.Ground?.Pgv / bedrockPgv, leftOut);
    }
}
