using System.Buffers.Binary;
using TResq.Plants.Reading;
using TResq.Seismometers.Formats;

namespace TResq.Seismometers.Streams;

/// <summary>
/// WIN over UDP, as the WIN system's recvt takes it: two packet numbers, then one second, or 0xA0 and several.
/// </summary>
internal static class WinDatagram
{
    private const byte SeveralSeconds = 0xA0;

    /// <summary>Empty for a logger's status packets.</summary>
    /// <exception cref="BadInputException">It is truncated or damaged.</exception>
    public static IReadOnlyList<Trace> Read(ReadOnlySpan<byte> datagram) =>
        datagram switch
        {
            [_, _, < SeveralSeconds, ..] => Win.ReadSecond(datagram[2..]),
            [_, _, SeveralSeconds, .. var seconds] => ReadSeconds(seconds),
            [_, _, _, ..] => [],
            _ => throw new BadInputException("the WIN packet is truncated.", "WIN パケットが途中で切れています。"),
        };

    private static List<Trace> ReadSeconds(ReadOnlySpan<byte> rest)
    {
        List<Trace> traces = [];
        while (!rest.IsEmpty)
        {
            if (!BinaryPrimitives.TryReadUInt16BigEndian(rest, out var length) || length < 8 || length > rest.Length)
            {
                throw new BadInputException(
                    "a second's length does not fit the WIN packet.",
                    "秒ブロックの長さが WIN パケットの長さと合いません。"
                );
            }

            traces.AddRange(Win.ReadSecond(rest[2..length]));
            rest = rest[length..];
        }

        return traces;
    }
}
