using System.Globalization;
using System.Text;
using TResq.Plants.Reading;
using TResq.Seismometers.Formats;

namespace TResq.Seismometers.Streams;

/// <summary>
/// Raspberry Shake's UDP datacast: <c>{'ENZ', 1767323045.678, 3580012, ...}</c>, a channel, a Unix time and counts.
/// </summary>
internal static class ShakeDatagram
{
    private const long LatestUnixSeconds = 7_258_118_400;

    /// <exception cref="BadInputException">It is anything else.</exception>
    public static Trace Read(ReadOnlySpan<byte> datagram, double rateHz)
    {
        if (
            Encoding.Latin1.GetString(datagram).Trim() is not ['{', .. var inside, '}']
            || inside.Split(',', StringSplitOptions.TrimEntries)
                is not [['\'', .. { Length: 3 } channel, '\''], var stamp, _, ..] fields
            || !channel.All(char.IsAsciiLetterOrDigit)
        )
        {
            throw new BadInputException(
                "it is not of the form {'ENZ', time, counts}.",
                "{'ENZ', 時刻, カウント値} の形式ではありません。"
            );
        }

        if (
            !decimal.TryParse(stamp, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds)
            || seconds > LatestUnixSeconds
        )
        {
            throw new BadInputException("its time is not in Unix seconds.", "時刻が UNIX 時間（秒）ではありません。");
        }

        var counts = Array.ConvertAll(fields[2..], field =>
            int.TryParse(field, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var count)
                ? (double)count
                : throw new BadInputException(
                    "a count is not a 32-bit whole number.",
                    "カウント値が 32 ビットの整数ではありません。"
                )
        );
        return new(
            "",
            "",
            "",
            channel,
            DateTimeOffset.UnixEpoch.AddTicks((long)(seconds * TimeSpan.TicksPerSecond)),
            rateHz,
            counts
        );
    }
}
