using TResq.Prediction.Eew;
using TResq.Seismology;

namespace TResq.EewClient.Telegrams;

/// <summary>What a report says of its source. Every format fills one in, so that one rule decides the kind.</summary>
internal readonly record struct Solution
{
    public const int OneStationRank = 1;
    public const int PlaceholderRank = 8;

    public DateTimeOffset? Origin { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public double? DepthKm { get; init; }

    public double? Magnitude { get; init; }

    public int? EpicentreRank { get; init; }

    public int? MagnitudeRank { get; init; }

    public bool SaysLevel { get; init; }

    public bool SaysPlum { get; init; }

    private ReportKind Kind =>
        this switch
        {
            { SaysLevel: true } or { Magnitude: null, MagnitudeRank: PlaceholderRank, SaysPlum: false } =>
                ReportKind.Level,

            // M1.0 at 10 km is JMA's placeholder, and is all that some relays keep of the flag.
            { SaysPlum: true } or { MagnitudeRank: PlaceholderRank } or { Magnitude: 1, DepthKm: 10 } =>
                ReportKind.Plum,
            { EpicentreRank: OneStationRank } => ReportKind.OneStation,
            _ => ReportKind.Source,
        };

    public EewReport Onto(EewReport report, IReadOnlyList<AreaForecast> areas)
    {
        var kind = Kind;
        return report with
        {
            Kind = kind,

            // Where a level report has a time, it is when one station shook.
            Origin = kind == ReportKind.Level ? null : Origin,
            Epicentre = (
                Within(Latitude, -90, 90, "latitude", "緯度"),
                Within(Longitude, -180, 180, "longitude", "経度")
            )
                is ({ } north, { } east)
                ? new GeoPoint(north, east)
                : null,
            DepthKm = Within(DepthKm, 0, 999, "depth in km", "深さ（km）"),
            Magnitude = kind is ReportKind.Level or ReportKind.Plum
                ? null
                : Within(Magnitude, 0, 10, "magnitude", "マグニチュード"),
            Areas = areas,
        };
    }

    // Adding zero turns the -0 of a negated height into 0.
    private static double? Within(double? value, double least, double most, string en, string ja) =>
        value < least || value > most
            ? throw Field.Bad(new(en, ja), $"{value}", new($"between {least} and {most}", $"{least}〜{most}"))
            : value + 0.0;
}
