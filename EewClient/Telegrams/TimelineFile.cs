using System.Globalization;
using System.Text.RegularExpressions;
using TResq.Plants.Reading;
using TResq.Prediction.Eew;

namespace TResq.EewClient.Telegrams;

/// <summary>A table of past reports, one a row, as transcribed from JMA's history pages.</summary>
internal static partial class TimelineFile
{
    private const int MostColumns = 256;

    private static readonly string[] Required = ["serial", "issued_jst", "lat", "lon", "depth_km", "magnitude"];

    public static bool IsOne(ReadOnlySpan<char> text) => IssuedHeading().IsMatch(text);

    public static List<EewReport> Read(string text)
    {
        List<EewReport> reports = [];
        string[]? columns = null;
        var separator = '\t';
        var line = 0;
        foreach (var row in text.AsSpan().EnumerateLines())
        {
            line++;
            try
            {
                if (columns is null && IsOne(row) && row.IndexOfAny("\t,;") is >= 0 and var first)
                {
                    separator = row.Contains('\t') ? '\t' : row[first];
                    columns = Columns(Cells(row, separator));
                }
                else if (columns is not null && row.ContainsAnyExcept(separator, ' '))
                {
                    Telegram.Add(reports, ReadRow(columns, Cells(row, separator), reports.LastOrDefault()));
                }
            }
            catch (BadInputException error)
            {
                throw error.AtLine(line);
            }
        }

        return reports;
    }

    private static string[] Cells(ReadOnlySpan<char> row, char separator) =>
        row.Count(separator) < MostColumns
            ? [.. row.ToString().Split(separator).Select(cell => cell.Trim(' ', '"'))]
            : throw new BadInputException(
                $"there are more than the limit of {MostColumns} columns.",
                $"列の数が上限の {MostColumns} を超えています。"
            );

    // A heading may explain itself in brackets, as in "areas(code:from:to)". Were "Drill" passed over as unknown, a
    // drill would read as real.
    private static string[] Columns(string[] headings)
    {
        string[] columns =
        [
            .. headings.Select(heading => heading.Split('(')[0].Trim().Replace(' ', '_').ToLowerInvariant()),
        ];
        return Required.Except(columns).FirstOrDefault() is { } absent
            ? throw new BadInputException(
                $"the timeline has no column {absent}.",
                $"発表履歴の表に {absent} の列がありません。"
            )
            : columns;
    }

    // Spreadsheets take an id for a number. Rounded, it would merge two earthquakes.
    private static string EventId(Field cell) =>
        cell.Text.Contains("E+", StringComparison.OrdinalIgnoreCase)
            ? throw cell.Bad(
                "the whole id, so format the column as text",
                "丸められていない地震識別番号（列の書式を文字列にしてください）"
            )
        : cell.EventId() is [_, .., '.', '0'] id ? id[..^2]
        : cell.Text;

    private static EewReport ReadRow(string[] columns, string[] cells, EewReport? previous)
    {
        if (Array.Find(Required, name => Array.IndexOf(columns, name) >= cells.Length) is { } absent)
        {
            throw new BadInputException(
                $"the row ends before its {absent}.",
                $"{absent} の列より前で行が終わっています。"
            );
        }

        var issued = Cell("issued_jst").Time();
        var serial = Cell("serial").Serial();
        var report = new EewReport
        {
            // Rows without an id belong together while their serials rise, and are named after the first one's time.
            EventId =
                !Cell("event_id").IsAbsent ? EventId(Cell("event_id"))
                : serial > previous?.Serial ? previous.EventId
                : issued.ToString("yyyyMMddHHmmss", CultureInfo.InvariantCulture),
            Kind = ReportKind.Source,
            Issued = issued,
            Serial = serial,
            Drill = Cell("drill").Flag(),
            Final = Cell("final").Flag(),
        };
        var areas = Cell("areas")
            .Text.Split(' ')
            .Select(entry =>
                entry.Split(':') is [var code, var from, var to]
                    ? Field.Area(new("area", code), new("area", from), new("area", to), byPlum: false)
                    : null
            );
        return new Solution
        {
            Origin = Cell("origin_jst").TimeOrNull(),
            Latitude = Cell("lat").Number(),
            Longitude = Cell("lon").Number(),
            DepthKm = Cell("depth_km").Number(),
            Magnitude = Cell("magnitude").Number(),
            SaysLevel = Cell("max_from").Text.Equals("level", StringComparison.OrdinalIgnoreCase),
        }.Onto(report, [.. areas.OfType<AreaForecast>()]);

        Field Cell(string name) => new(name, cells.ElementAtOrDefault(Array.IndexOf(columns, name)));
    }

    [GeneratedRegex("issued[_ ]jst", RegexOptions.IgnoreCase)]
    private static partial Regex IssuedHeading();
}
