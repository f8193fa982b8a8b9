using TResq.Plants.Description;
using TResq.Prediction.Predicting;
using TResq.Seismology;

namespace TResq.Prediction.Eew;

/// <summary>What one report says about the site.</summary>
/// <param name="Pgv">At the surface, in cm/s; null where the report allows no prediction.</param>
/// <param name="ByPlum">The PGV comes from the forecast area's intensity, not from the source.</param>
/// <param name="DistanceKm">From the hypocentre.</param>
/// <param name="STravel">From the origin time to the S wave.</param>
public sealed record EewPrediction(double? Pgv, bool ByPlum, double? DistanceKm, TimeSpan? STravel)
{
    // A located source of unknown depth is taken as shallow, as JMA's own placeholder is.
    private const double UnknownDepthKm = 10;

    /// <summary>From the origin time to the P wave.</summary>
    public TimeSpan? PTravel { get; init; }

    public static EewPrediction Of(EewReport report, PlantModel model)
    {
        var pgv = (double?)null;
        var distanceKm = (double?)null;
        var travel = (TimeSpan?)null;
        TimeSpan? pTravel = null;
        if (report is { Kind: ReportKind.Source or ReportKind.OneStation, Epicentre: { } epicentre })
        {
            var epicentralKm = epicentre.DistanceKm(model.Place);
            var depthKm = report.DepthKm ?? UnknownDepthKm;
            distanceKm = double.Hypot(epicentralKm, depthKm);
            travel = TimeSpan.FromSeconds(TravelTimes.SSeconds(depthKm, epicentralKm));
            pTravel = TimeSpan.FromSeconds(TravelTimes.PSeconds(depthKm, epicentralKm));
            pgv = report.Magnitude is { } mj
                ? model.Amplification
                    * model.Method.BedrockPgv(JmaForecast.MomentMagnitude(mj), depthKm, distanceKm.Value)
                : null;
        }

        var plum = PlumPgv(report, model);
        var byPlum = plum > (pgv ?? 0);
        return new(byPlum ? plum : pgv, byPlum, distanceKm, travel) { PTravel = pTravel };
    }

    /// <summary>Whether the report may stop equipment before anything is felt on site.</summary>
    public static bool ActsAlone(EewReport report, Plant plant) =>
        !report.Drill && (report.Kind != ReportKind.OneStation || plant.Eew.ActOnOneStation);

    // An area's intensity is that of its worst place, at the surface, so the site's amplification is not applied again.
    private static double? PlumPgv(EewReport report, PlantModel model)
    {
        foreach (var area in model.Plant.Site.ForecastArea is null ? [] : report.Areas)
        {
            if (
                area.Code == model.Plant.Site.ForecastArea
                && (report.Kind == ReportKind.Plum || (area.ByPlum && model.Method.TakesPlumAreas))
            )
            {
                return model.PgvOfIntensity((area.To ?? area.From).Middle());
            }
        }

        return null;
    }
}
