using TResq.Plants.Description;
using TResq.Seismology;

namespace TResq.Prediction.Predicting;

/// <summary>
/// The formulas that a method uses, and how it reads its sensors. The two methods stand side by side here.
/// </summary>
public sealed record MethodRules
{
    /// <summary>The Taisei paper, as it is written.</summary>
    public static MethodRules Published { get; } =
        new()
        {
            Intensity = TaiseiEquations.Intensity,
            PgvOfIntensity = TaiseiEquations.PgvOfIntensity,
            BedrockPgv = (mw, depthKm, hypocentralKm) => TaiseiEquations.BedrockPgv(mw, depthKm, hypocentralKm),
        };

    public static MethodRules Adaptive { get; } =
        new()
        {
            Intensity = JmaForecast.Intensity,
            PgvOfIntensity = JmaForecast.PgvOfIntensity,
            BedrockPgv = JmaBedrockPgv,
            TakesPlumAreas = true,
            WaitsOnReports = true,
            UsesMargins = true,
            PredictsEachFloor = true,
            DropsSpikes = true,
            LetsContactsSettle = true,
            JoinsUnlikeSensors = true,
        };

    /// <summary>From a PGV in cm/s.</summary>
    public required Func<double, double> Intensity { get; init; }

    public required Func<double, double> PgvOfIntensity { get; init; }

    /// <summary>
    /// From the moment magnitude, the depth and the hypocentral distance in km. Null where it gives none.
    /// </summary>
    public required Func<double, double, double, double?> BedrockPgv { get; init; }

    /// <summary>An area's PLUM forecast counts even in a report that has a source.</summary>
    public bool TakesPlumAreas { get; init; }

    /// <summary>Equipment that names its time to safe waits on a report while there is time.</summary>
    public bool WaitsOnReports { get; init; }

    /// <summary>The equipment's caution and an estimated floor's margin multiply each prediction.</summary>
    public bool UsesMargins { get; init; }

    /// <summary>A seismometer predicts a level for each floor. Otherwise it predicts only the ground's PGV.</summary>
    public bool PredictsEachFloor { get; init; }

    public bool DropsSpikes { get; init; }

    /// <summary>A contact that leaps counts only when it is still closed a moment later.</summary>
    public bool LetsContactsSettle { get; init; }

    /// <summary>In the vote, streams lead contacts, and a top contact agrees with any higher level.</summary>
    public bool JoinsUnlikeSensors { get; init; }

    public static MethodRules Of(Method method) => method == Method.Published ? Published : Adaptive;

    private static double? JmaBedrockPgv(double mw, double depthKm, double hypocentralKm) =>
        depthKm > JmaForecast.DeepestKm
            ? null
            : JmaForecast.BedrockPgv(mw, depthKm, JmaForecast.FaultDistanceKm(mw, hypocentralKm));
}
