using System.Globalization;
using System.Text;
using TResq.Plants;
using TResq.Plants.Reading;
using TResq.Prediction.Eew;
using TResq.Seismology;

namespace TResq.EewClient.Telegrams;

/// <summary>
/// One value of a telegram as text, with the place to name when it is wrong. Blank text is an absent value.
/// </summary>
internal readonly struct Field(string place, string? written, int line = 0)
{
    public const int MostIdCharacters = 64;

    private const int MostQuotedCharacters = 40;

    private static readonly string[] TimeFormats =
    [
        "yyyy-M-d'T'H:mm:ss.FFFFFFFK",
        "yyyy-M-d H:mm:ss.FFFFFFFK",
        "yyyy/M/d H:mm:ss.FFFFFFFK",
    ];

    public string Text { get; } = SavedText.Narrow(written ?? "").Trim();

    public bool IsAbsent => Text.Length == 0;

    public static BadInputException Bad(Text place, string text, Text expected)
    {
        var quoted =
            string.Concat(
                text.EnumerateRunes()
                    .Take(MostQuotedCharacters)
                    .Select(rune => Rune.IsControl(rune) ? " " : rune.ToString())
            ) + (text.Length > MostQuotedCharacters ? "…" : "");
        return text.Length == 0
            ? new(
                $"{place.En} is missing: it should be {expected.En}.",
                $"{place.Ja}: 値がありません。必要な値: {expected.Ja}。"
            )
            : new(
                $"{place.En} is \"{quoted}\": it should be {expected.En}.",
                $"{place.Ja}: 「{quoted}」は読めません。必要な値: {expected.Ja}。"
            );
    }

    /// <summary>
    /// Null where the area or its intensity is not understood: one area never costs the whole report.
    /// </summary>
    public static AreaForecast? Area(Field code, Field from, Field to, bool byPlum) =>
        code.WholeOrNull() is { } number && from.Intensity() is { } least
            ? new(number, least, to.Intensity(), byPlum)
            : null;

    public BadInputException Bad(string en, string ja) =>
        Bad(new(place, place), Text, new(en, ja)) is var bad && line > 0 ? bad.AtLine(line) : bad;

    public bool Has(string word) => Text.Contains(word, StringComparison.Ordinal);

    public string EventId() =>
        Text.Length is > 0 and <= MostIdCharacters
            ? Text
            : throw Bad(
                $"an event id of 1 to {MostIdCharacters} characters",
                $"1〜{MostIdCharacters} 文字の地震識別番号"
            );

    public int Serial() => WholeOrNull() ?? throw Bad("a whole number", "整数");

    public int? WholeOrNull() =>
        int.TryParse(Text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var whole) ? whole : null;

    public double? Number() =>
        Text is "" or "NaN" or "不明" ? null
        : double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
        : throw Bad("a number", "数値");

    public bool Flag() =>
        Text.ToUpperInvariant() switch
        {
            "TRUE" or "1" => true,
            "FALSE" or "0" or "" => false,
            _ => throw Bad("true or false", "true か false"),
        };

    public DateTimeOffset? TimeOrNull() => IsAbsent ? null : Time();

    /// <summary>A time without an offset is JST, wherever the server stands.</summary>
    public DateTimeOffset Time()
    {
        if (
            !DateTime.TryParseExact(
                Text,
                TimeFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AdjustToUniversal,
                out var time
            ) || time.Year is < 1900 or > 2200
        )
        {
            throw Bad("a time such as 2011-03-11T14:46:45+09:00", "2011-03-11T14:46:45+09:00 の形式の時刻");
        }

        return time.Kind == DateTimeKind.Utc ? new DateTimeOffset(time).ToOffset(Jst.Offset) : new(time, Jst.Offset);
    }

    private IntensityClass? Intensity() =>
        Text switch
        {
            [>= '0' and <= '4' and var digit] => (IntensityClass)(digit - '0'),
            "5-" => IntensityClass.FiveLower,
            "5+" => IntensityClass.FiveUpper,
            "6-" => IntensityClass.SixLower,
            "6+" => IntensityClass.SixUpper,
            "7" => IntensityClass.Seven,
            _ => null,
        };
}
