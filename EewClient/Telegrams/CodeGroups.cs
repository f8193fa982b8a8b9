using System.Text;
using TResq.Plants;
using TResq.Plants.Reading;

namespace TResq.EewClient.Telegrams;

/// <summary>Walks the groups of a code telegram, which spaces and control characters separate.</summary>
internal ref struct CodeGroups(ReadOnlySpan<byte> text)
{
    private int _count;

    public ReadOnlySpan<byte> Rest { get; private set; } = text;

    /// <summary>Empty past the end.</summary>
    public ReadOnlySpan<byte> Current { get; private set; }

    public readonly bool AtTerminator => Current.SequenceEqual("9999="u8) || Current.SequenceEqual("9999"u8);

    /// <summary>Null unless there are one to nine digits and nothing else.</summary>
    public static int? Digits(ReadOnlySpan<byte> digits)
    {
        if (digits.Length is 0 or > 9 || digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return null;
        }

        var value = 0;
        foreach (var digit in digits)
        {
            value = value * 10 + digit - '0';
        }

        return value;
    }

    public ReadOnlySpan<byte> Next()
    {
        var start = Rest.IndexOfAnyExceptInRange((byte)0, (byte)' ');
        var from = start < 0 ? [] : Rest[start..];
        var length = from.IndexOfAnyInRange((byte)0, (byte)' ');
        Current = length < 0 ? from : from[..length];
        Rest = from[Current.Length..];
        _count++;
        return Current;
    }

    public void SkipPast(byte sign) => Rest = Rest.IndexOf(sign) is >= 0 and var at ? Rest[(at + 1)..] : [];

    /// <summary>
    /// What follows the prefix in the next group, which must be at least <paramref name="least"/> characters.
    /// </summary>
    public ReadOnlySpan<byte> After(ReadOnlySpan<byte> prefix, int least, Text expected) =>
        Next().StartsWith(prefix) && Current.Length >= prefix.Length + least
            ? Current[prefix.Length..]
            : throw Bad(expected);

    /// <summary>Null where slashes stand for the digits.</summary>
    public int? Number(int width, Text expected) =>
        Next().Length == width ? Known(Current, expected) : throw Bad(expected);

    public double? Degrees(char positive, char negative, int width, Text expected)
    {
        if (Next().Length != width + 1)
        {
            throw Bad(expected);
        }

        var degrees = Known(Current[1..], expected) / 10.0;
        return degrees is null || Current[0] == positive ? degrees
            : Current[0] == negative ? -degrees
            : throw Bad(expected);
    }

    /// <summary>yyMMddHHmmss in JST, or null for slashes.</summary>
    public DateTimeOffset? Time(Text expected)
    {
        if (Next().Length == 12 && !Current.ContainsAnyExcept((byte)'/'))
        {
            return null;
        }

        if (Current.Length == 12 && Digits(Current[..6]) is { } date && Digits(Current[6..]) is { } time)
        {
            var year = 2000 + date / 10_000;
            var month = date / 100 % 100;
            var day = date % 100;
            var hour = time / 10_000;
            var minute = time / 100 % 100;
            var second = time % 100;
            if (
                month is >= 1 and <= 12
                && day >= 1
                && day <= DateTime.DaysInMonth(year, month)
                && hour < 24
                && minute < 60
                && second <= 60
            )
            {
                // Added on, so that a leap second reads too.
                return new DateTimeOffset(year, month, day, hour, minute, 0, Jst.Offset).AddSeconds(second);
            }
        }

        throw Bad(expected);
    }

    public readonly BadInputException Bad(Text expected) =>
        Field.Bad(
            new($"group {_count} of the code telegram", $"コード電文の {_count} 番目の項目"),
            Encoding.UTF8.GetString(Current),
            expected
        );

    private readonly int? Known(ReadOnlySpan<byte> digits, Text expected) =>
        digits.ContainsAnyExcept((byte)'/') ? Digits(digits) ?? throw Bad(expected) : null;
}
