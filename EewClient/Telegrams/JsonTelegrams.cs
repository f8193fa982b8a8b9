using System.Text;
using System.Text.Json;
using TResq.Plants.Reading;
using TResq.Prediction.Eew;

namespace TResq.EewClient.Telegrams;

/// <summary>Tells the feeds' JSON apart by its keys: one object, an array of them, or one a line.</summary>
internal static class JsonTelegrams
{
    public const int MostDepth = 32;

    public static List<EewReport> Read(string text, Envelope envelope)
    {
        List<EewReport> reports = [];
        var reader = new Utf8JsonReader(
            Encoding.UTF8.GetBytes(text),
            new JsonReaderOptions { AllowMultipleValues = true, MaxDepth = MostDepth }
        );
        try
        {
            while (reader.Read())
            {
                using var document = JsonDocument.ParseValue(ref reader);
                var root = new JsonPart(document.RootElement, reports.Count == 0 ? "" : $"[{reports.Count}]");
                foreach (
                    var item in root.IsArray ? root.Items()
                    : root["items"].IsArray ? root["items"].Items()
                    : [root]
                )
                {
                    Telegram.Add(reports, ReadOne(item, envelope));
                }
            }
        }
        catch (JsonException error)
        {
            throw new BadInputException(
                $"the JSON is damaged, cut short or nested deeper than {MostDepth}.",
                $"JSON が壊れているか、途中で切れているか、入れ子が {MostDepth} 段を超えています。",
                error
            ).AtLine((error.LineNumber ?? 0) + 1);
        }
        catch (InvalidOperationException error)
        {
            throw new BadInputException(
                "a \\u escape in the JSON is half of a character.",
                "JSON の \\u エスケープが、サロゲートペアの片方だけです。",
                error
            );
        }

        return reports;
    }

    private static EewReport ReadOne(JsonPart json, Envelope envelope) =>
        json["head"].IsObject && json["body"].Exists ? DmdataJson.Frame(json, envelope)
        : json["infoType"].Exists ? DmdataJson.Body(json)
        : json["eventId"].Exists && json["dateTime"].Exists ? DmdataJson.PastReport(json)
        : json["OriginalText"].Exists || json["EventID"].Exists ? WolfxJson.Read(json)
        : json["issue"].IsObject ? P2PQuakeJson.Read(json)
        : throw json.Value.Bad(
            "a report from DMDATA, Wolfx or P2PQuake",
            "DMDATA、Wolfx、P2P地震情報のいずれかの緊急地震速報"
        );
}
