using TResq.Prediction.Eew;

namespace TResq.EewClient.Telegrams;

/// <summary>P2PQuake API v2, code 556: warnings only, and areas without their codes.</summary>
internal static class P2PQuakeJson
{
    private const int WarningCode = 556;
    private const int UnknownDegrees = -200;
    private const int Unknown = -1;

    public static EewReport Read(JsonPart json)
    {
        var issue = json["issue"];
        var report = new EewReport
        {
            EventId = "",
            Kind = ReportKind.Other,
            Issued = issue["time"].Value.Time(),
            Drill = json["test"].Value.Flag(),
        };
        if (json["code"].Value.WholeOrNull() is not (null or WarningCode))
        {
            return report;
        }

        report = report with
        {
            EventId = issue["eventId"].Value.EventId(),
            Serial = issue["serial"].Value.Serial(),
            Series = ReportSeries.Warning,
        };
        if (json["cancelled"].Value.Flag())
        {
            return report with { Kind = ReportKind.Cancel };
        }

        var quake = json["earthquake"].IsObject
            ? json["earthquake"]
            : throw json["earthquake"]
                .Value.Bad("an object in every report but a cancel", "震源要素（取消報以外では必須）");
        return new Solution
        {
            Origin = quake["originTime"].Value.TimeOrNull(),
            Latitude = Known("latitude", UnknownDegrees),
            Longitude = Known("longitude", UnknownDegrees),
            DepthKm = Known("depth", Unknown),
            Magnitude = Known("magnitude", Unknown),
            SaysPlum = quake["condition"].Value.Has("仮定震源要素"),
        }.Onto(report, []);

        double? Known(string key, int unknown) =>
            quake["hypocenter"][key].Value.Number() is { } value && value != unknown ? value : null;
    }
}
