using TResq.Prediction.Eew;
using TResq.Seismology;

namespace TResq.Benchmarks.Fitting;

/// <summary>
/// The EEW reports that a record's earthquake might have had. It is a model: the errors' sizes are those measured on
/// real series of reports, and no real telegram goes with these records.
/// </summary>
internal static class ModelledReports
{
    public static readonly GeoPoint Site = new(36, 138);

    private const double PKmPerSecond = 6.3;
    private const double KmPerDegree = 111.2;
    private const double FirstReportSeconds = 4;
    private const double LargeMagnitude = 6.5;
    private const double HighestMagnitude = 8.1;
    private const double Persistence = 0.8;

    // Seconds after the first report, the scatter of the magnitude, what a large one still lacks, and the epicentre's
    // scatter in km.
    private static readonly (double After, double Scatter, double Lacking, double Km)[] Stages =
    [
        (0, 0.8, 0.25, 12),
        (2, 0.55, 0.45, 12),
        (5, 0.4, 0.45, 8),
        (10, 0.38, 0.35, 4),
        (20, 0.35, 0.2, 3),
        (40, 0.25, 0.1, 3),
    ];

    /// <param name="shaking">The record.</param>
    /// <param name="start">The time of its first sample.</param>
    /// <param name="chance">The draws.</param>
    /// <param name="magnitudeBias">Is added to every magnitude, for a series that is plainly wrong.</param>
    /// <param name="originErrorSeconds">Is added to the origin time.</param>
    public static List<EewReport> Of(
        Shaking shaking,
        DateTimeOffset start,
        Chance chance,
        double magnitudeBias = 0,
        double originErrorSeconds = 0
    )
    {
        if (shaking is not { Source: { Magnitude: >= 3.5 } source, OnsetSeconds: { } onset })
        {
            return [];
        }

        var origin = start.AddSeconds(onset - double.Hypot(source.EpicentralKm, source.DepthKm) / PKmPerSecond);
        var first = origin.AddSeconds(
            double.Hypot(Math.Clamp(shaking.NearestKm, 15, 70), source.DepthKm) / PKmPerSecond + FirstReportSeconds
        );
        var error = chance.Normal();
        var misplacement = chance.Normal();
        List<EewReport> reports = [];
        foreach (var stage in Stages)
        {
            // A magnitude cannot outgrow the rupture so far.
            var grown =
                Math.Min(source.Magnitude, 5.5 + 2 * Math.Log10(2 + stage.After))
                - (source.Magnitude >= LargeMagnitude ? stage.Lacking : 0);
            reports.Add(
                new()
                {
                    EventId = "modelled",
                    Kind = ReportKind.Source,
                    Serial = reports.Count + 1,
                    Issued = first.AddSeconds(stage.After),
                    Origin = origin.AddSeconds(originErrorSeconds),
                    Epicentre = new(
                        Site.Latitude + Math.Abs(source.EpicentralKm + misplacement * stage.Km) / KmPerDegree,
                        Site.Longitude
                    ),
                    DepthKm = Math.Round(source.DepthKm),
                    Magnitude = Math.Round(
                        Math.Clamp(grown + magnitudeBias + error * stage.Scatter, 3, HighestMagnitude),
                        1
                    ),
                }
            );
            error = Persistence * error + Math.Sqrt(1 - Persistence * Persistence) * chance.Normal();
        }

        return reports;
    }
}
