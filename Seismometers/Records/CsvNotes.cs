using System.Text.RegularExpressions;
using TResq.Seismology;

namespace TResq.Seismometers.Records;

/// <summary>The lines above a CSV's headings that read <c>label = value</c>, as in JMA's strong-motion files.</summary>
internal sealed partial class CsvNotes
{
    private readonly Dictionary<string, string> _values = [];

    public CsvNotes(IEnumerable<string> lines)
    {
        foreach (
            var match in lines
                .Select(line => Note().Match(line.Replace("\"", "", StringComparison.Ordinal)))
                .Where(match => match.Success)
        )
        {
            _values[string.Concat(match.Groups["label"].Value.Where(char.IsLetter)).ToUpperInvariant()] = match
                .Groups["value"]
                .Value.Trim(' ', '\t', ',', ';', '|');
        }
    }

    public bool IsJma => _values.ContainsKey("SITECODE");

    public string? Station => Site is [{ Length: > 0 } name, ..] ? Words.Short(name) : null;

    public string? Unit => Value("UNIT", "UNITS", "単位");

    public double? RateHz =>
        Value("SAMPLINGRATE", "SAMPLERATE", "RATE", "SAMPLINGFREQUENCY", "SAMPLINGFREQ", "サンプリング周波数")
            is { } rate
            ? Words.Hertz(rate)
            : null;

    public DateTimeOffset? Start => WrittenStart is { } start ? Words.Time(start) : null;

    public bool StartIsDamaged => WrittenStart is not null && Start is null;

    public GeoPoint? Place =>
        Words.Place(Value("LAT", "LATITUDE", "緯度") ?? "", Value("LON", "LONG", "LONGITUDE", "経度") ?? "");

    // After the station's name JMA lists the epicentre, depth, magnitude and origin, the last as a spreadsheet's day
    // number.
    public RecordHeader? Header =>
        Site is [_, var latitude, var longitude, var depth, var size, .. var rest]
        && (Words.Place(latitude, longitude), Words.Number(depth), Words.Number(size))
            is ({ } epicentre, { } depthKm, { } magnitude)
            ? new RecordHeader(epicentre, depthKm, magnitude, Origin(rest.FirstOrDefault()))
            : null;

    public bool HeaderIsDamaged => Site.Length > 1 && (Header is null || (Site.Length > 5 && Header.Origin is null));

    private string? WrittenStart => Value("INITIALTIME", "START", "開始時刻");

    private string[] Site =>
        Value("SITECODE", "STATION", "観測点") is { } site
            ? site.AsSpan().ContainsAny(";\t|")
                ? site.Replace(',', '.').Split([';', '\t', '|'], StringSplitOptions.TrimEntries)
                : site.Split(',', StringSplitOptions.TrimEntries)
            : [];

    private DateTimeOffset? Origin(string? dayNumber) =>
        Words.Number(dayNumber) is > 0 and < 100_000 and var day
        && new DateTimeOffset(DateTime.FromOADate(day), Words.Japan) is var origin
        && (Start - origin)?.Duration().TotalDays < 1
            ? origin
            : null;

    private string? Value(params string[] labels) =>
        labels.Select(_values.GetValueOrDefault).FirstOrDefault(value => value is { Length: > 0 });

    [GeneratedRegex(@"^[#\s,;]*(?<label>[^=:,;\t]*)[=:,;\t](?<value>.*)$", RegexOptions.NonBacktracking)]
    private static partial Regex Note();
}
