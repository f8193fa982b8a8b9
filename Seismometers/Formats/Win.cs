using System.Globalization;
using TResq.Plants.Reading;

namespace TResq.Seismometers.Formats;

/// <summary>
/// One second of the WIN format (Earthquake Research Institute, winformat(1W)) or of NIED's WIN32. Times are Japan's.
/// </summary>
public static class Win
{
    private static readonly TimeSpan Japan = TimeSpan.FromHours(9);

    /// <summary>A second block without its length: six bytes of time, then a block for each channel.</summary>
    /// <exception cref="BadInputException">The block is truncated or damaged.</exception>
    public static IReadOnlyList<Trace> ReadSecond(ReadOnlySpan<byte> block)
    {
        var time = new Fields(block, bigEndian: true).Slice(0, 6);
        return ReadChannels(block[6..], Time(time[0] >= 0x81 ? "19" : "20", time), prefixBytes: 0);
    }

    /// <summary>A WIN32 second with its 16-byte header.</summary>
    public static IReadOnlyList<Trace> ReadSecond32(ReadOnlySpan<byte> block)
    {
        var header = new Fields(block, bigEndian: true).Slice(0, 16);
        return ReadChannels(block[16..], Time("", header[..7]), prefixBytes: 2);
    }

    /// <summary>
    /// A second block without its length. Every trace holds the same whole second; counts are rounded.
    /// </summary>
    public static byte[] WriteSecond(IReadOnlyList<Trace> traces)
    {
        if (
            traces.Count == 0
            || traces.Any(trace =>
                trace.Start != traces[0].Start
                || trace.Start.UtcTicks % TimeSpan.TicksPerSecond != 0
                || trace.Counts.Length != trace.RateHz
                || trace.Counts.Length is < 1 or > 4095
            )
        )
        {
            throw new BadInputException("a WIN block holds the same whole second of every channel, at 1 to 4095 Hz.");
        }

        var block = new List<byte>(
            Convert.FromHexString(
                traces[0].Start.ToOffset(Japan).ToString("yyMMddHHmmss", CultureInfo.InvariantCulture)
            )
        );
        foreach (var trace in traces)
        {
            WriteChannel(trace, block);
        }

        return [.. block];
    }

    private static List<Trace> ReadChannels(ReadOnlySpan<byte> blocks, DateTimeOffset start, int prefixBytes)
    {
        var fields = new Fields(blocks, bigEndian: true);
        var traces = new List<Trace>();
        var at = 0;
        while (at < blocks.Length)
        {
            at += prefixBytes;
            var channel = $"{fields.U16(at):X4}";
            var size = fields.U16(at + 2) >> 12;
            var count = fields.U16(at + 2) & 0xFFF;
            if (size > 5 || count == 0)
            {
                throw new BadInputException(
                    $"WIN channel {channel} is damaged: {count} samples of size code {size}.",
                    $"WIN のチャネル {channel} が壊れています（サンプル数 {count}、サンプルサイズ {size}）。"
                );
            }

            var data = fields.Slice(at + 8, size == 0 ? count / 2 : (count - 1) * Math.Min(size, 4));
            traces.Add(
                new Trace(
                    "",
                    "",
                    "",
                    channel,
                    start,
                    count,
                    Samples(new Fields(data, bigEndian: true), fields.I32(at + 4), size, count)
                )
            );
            at += 8 + data.Length;
        }

        return traces;
    }

    private static double[] Samples(Fields data, int sample, int size, int count)
    {
        var samples = new double[count];
        samples[0] = sample;
        for (var i = 0; i < count - 1; i++)
        {
            sample += size switch
            {
                0 => (sbyte)(data.Byte(i / 2) << (i % 2 * 4)) >> 4,
                1 => (sbyte)data.Byte(i),
                2 => data.I16(2 * i),
                3 => data.I24(3 * i),
                4 => data.I32(4 * i),
                _ => data.I32(4 * i) - sample,
            };
            samples[i + 1] = sample;
        }

        return samples;
    }

    private static void WriteChannel(Trace trace, List<byte> block)
    {
        if (
            !ushort.TryParse(trace.Channel, NumberStyles.HexNumber, null, out var channel)
            || !Array.TrueForAll(trace.Counts, count => count is >= int.MinValue and <= int.MaxValue)
        )
        {
            throw new BadInputException($"channel {trace.Channel}: WIN takes four hex digits and 32-bit counts.");
        }

        var counts = Array.ConvertAll(trace.Counts, count => (int)Math.Round(count));
        var differences = counts.Zip(counts.Skip(1), (before, after) => after - before).ToArray();
        var size = differences.Aggregate(0, (bits, difference) => bits | (difference ^ (difference >> 31))) switch
        {
            < 1 << 3 => 0,
            < 1 << 7 => 1,
            < 1 << 15 => 2,
            < 1 << 23 => 3,
            _ => 4,
        };
        block.AddRange([
            .. BigEndian(channel, 2),
            .. BigEndian((size << 12) | counts.Length, 2),
            .. BigEndian(counts[0], 4),
        ]);
        block.AddRange(
            size == 0
                ? differences.Chunk(2).Select(pair => (byte)((pair[0] << 4) | (pair.ElementAtOrDefault(1) & 15)))
                : differences.SelectMany(difference => BigEndian(difference, size))
        );
    }

    private static IEnumerable<byte> BigEndian(int value, int bytes) =>
        Enumerable.Range(1, bytes).Select(i => (byte)(value >> (8 * (bytes - i))));

    private static DateTimeOffset Time(string century, ReadOnlySpan<byte> bcd) =>
        DateTime.TryParseExact(
            century + Convert.ToHexString(bcd),
            "yyyyMMddHHmmss",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var time
        ) && time.Year is >= 1900 and <= 2200
            ? new DateTimeOffset(time, Japan)
            : throw new BadInputException(
                $"the WIN block is damaged: {Convert.ToHexString(bcd)} is not a time.",
                $"WIN の秒ブロックが壊れています。{Convert.ToHexString(bcd)} は時刻ではありません。"
            );
}
