using TResq.Plants.Reading;
using TResq.Seismology;

namespace TResq.Seismometers.Records;

/// <summary>
/// Reads past hypocentres from a table with latitude, longitude and depth columns, in degrees and km.
/// </summary>
public static class Catalogue
{
    private const int MostTitleRows = 50;

    private static readonly string[][] Headings =
    [
        ["latitude", "lat", "緯度", "北緯"],
        ["longitude", "lon", "long", "lng", "経度", "東経"],
        ["depth", "dep", "深さ", "震源の深さ"],
    ];

    private static readonly string[] JapaneseNames = ["緯度", "経度", "深さ"];

    /// <exception cref="BadInputException">The message names the file, and the line.</exception>
    public static IReadOnlyList<(GeoPoint Epicentre, double DepthKm)> Read(string path) => Read(NamedBytes.Load(path));

    public static IReadOnlyList<(GeoPoint Epicentre, double DepthKm)> Read(NamedBytes file) =>
        file.Read(bytes => Parse(bytes.Text()));

    private static List<(GeoPoint, double)> Parse(string text)
    {
        var quakes = new List<(GeoPoint, double)>();
        var number = 0;
        (CsvDialect Dialect, int[] Columns)? layout = null;
        using var reader = new StringReader(text);
        while (reader.ReadLine() is { } line && (++number <= MostTitleRows || layout is not null))
        {
            if (layout is not var (dialect, columns))
            {
                layout = Layout(line);
            }
            else if (dialect.Cells(line) is [_, ..] cells && !line.StartsWith('#') && Layout(cells) is null)
            {
                double Value(int column, double least, double most)
                {
                    var cell = cells.ElementAtOrDefault(columns[column]) ?? "";
                    return Number(dialect, cell) is { } value && value >= least && value <= most
                        ? value
                        : throw new BadInputException(
                            $"\"{Words.Short(cell)}\" is not a {Headings[column][0]} from {least} to {most}.",
                            $"「{Words.Short(cell)}」は{JapaneseNames[column]}（{least}〜{most}）として読めません。"
                        ).AtLine(number);
                }

                quakes.Add((new(Value(0, -90, 90), Value(1, -180, 360)), Math.Max(0, Value(2, -10, 800))));
            }
        }

        return layout is null
                ? throw new BadInputException(
                    $"none of the first {MostTitleRows} lines names a latitude, a longitude and a depth column.",
                    $"先頭の {MostTitleRows} 行に、見出し「緯度」「経度」「深さ」のそろった行がありません。"
                )
            : quakes.Count == 0
                ? throw new BadInputException("the catalogue has no earthquakes.", "震源カタログに地震がありません。")
            : quakes;
    }

    private static (CsvDialect, int[])? Layout(string line) =>
        CsvDialect
            .All.Select(dialect =>
                Layout(dialect.Cells(line)) is { } columns ? (dialect, columns) : ((CsvDialect, int[])?)null
            )
            .FirstOrDefault(layout => layout is not null);

    // "Depth/km", "depth_km" and "depthKm" name the depth; "depthError" does not.
    private static int[]? Layout(List<string> cells)
    {
        var words = cells.ConvertAll(cell =>
            string.Concat(cell.TrimStart('#', ' ').TakeWhile(char.IsLetter)).ToLowerInvariant()
        );
        var columns = Array.ConvertAll(Headings, names =>
            words.FindIndex(word => names.Any(name => word == name || word == name + "km"))
        );
        return columns.Contains(-1) ? null : columns;
    }

    // JMA's intensity database writes 37°29.7′N and 16 km.
    private static double? Number(CsvDialect dialect, string cell) =>
        cell.Replace("km", "", StringComparison.OrdinalIgnoreCase).Split('°', '′', '\'') switch
        {
            [var plain] => dialect.Number(plain),
            [var degrees, ""] => dialect.Number(degrees),
            [var degrees, var minutes, ("N" or "E" or "S" or "W") and var side] => (side is "S" or "W" ? -1 : 1)
                * (dialect.Number(degrees) + dialect.Number(minutes) / 60),
            _ => null,
        };
}
