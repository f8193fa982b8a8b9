using System.Globalization;
using TResq.Plants;
using TResq.Plants.Reading;
using TResq.Seismology;

namespace TResq.Seismometers.Records;

/// <summary>The values that text records hold.</summary>
public static class Words
{
    public static TimeSpan Japan { get; } = TimeSpan.FromHours(9);

    public static Text Truncated { get; } = new("the file is truncated.", "ファイルが途中で切れています。");

    public static double? Number(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;

    public static double Hertz(string text) =>
        Number(text.Replace("Hz", "", StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException(
            $"\"{Short(text)}\" is not a sampling rate.",
            $"「{Short(text)}」はサンプリング周波数として読めません。"
        );

    /// <summary>Null for zeros, which stand for a place that is not known.</summary>
    // csharpier-ignore
    public static GeoPoint? Place(string latitude, string longitude) =>
        (Number(latitude), Number(longitude))
            is
                ( >= -90 and <= 90 and var north, >= -180 and <= 180 and var east)
                and not
                (0, 0)
            ? new GeoPoint(north, east)
            : null;

    /// <summary>
    /// Year, month, day, hour, minute and second between any separators. With no offset it is Japan's time.
    /// </summary>
    public static DateTimeOffset? Time(string text)
    {
        if (text.Contains(':', StringComparison.Ordinal) && text is [.., 'Z'] or [.., '+' or '-', _, _, ':', _, _])
        {
            return DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var stated) ? stated : null;
        }

        var parts = text.Split(
            [' ', '/', '-', ':', 'T', '年', '月', '日', '時', '分', '秒'],
            StringSplitOptions.RemoveEmptyEntries
        );
        if (parts is [{ Length: 2 } year, ..])
        {
            parts[0] = (year[0] >= '8' ? "19" : "20") + year;
        }

        return
            DateTime.TryParseExact(
                string.Join(' ', parts),
                ["yyyy M d H m s.FFFFFFF", "yyyy M d H m"],
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var time
            ) && time.Year is >= 1900 and <= 2200
            ? new DateTimeOffset(time, Japan)
            : null;
    }

    /// <summary>The seconds in a time of day such as 14:46:30.01.</summary>
    public static double? ClockSeconds(string text) =>
        text.Split(':') is [var hours, var minutes, var seconds]
            ? 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)
            : null;

    /// <summary>Japanese is read in the console, which has no such options.</summary>
    public static string ByCommand(string options) => $"tresq コマンドでは {options} で指定できます。";

    /// <summary>Text from a file, fit to quote in a message.</summary>
    public static string Short(ReadOnlySpan<char> text) =>
        string.Concat(text[..Math.Min(text.Length, 40)].ToString().Select(c => char.IsControl(c) ? '?' : c));
}
