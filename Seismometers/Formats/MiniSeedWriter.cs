using System.Text;
using TResq.Plants.Reading;
using static System.Buffers.Binary.BinaryPrimitives;

namespace TResq.Seismometers.Formats;

/// <summary>
/// Big-endian miniSEED 2 with blockettes 1000 and 1001, in the record length that SeedLink 3 carries.
/// </summary>
internal static class MiniSeedWriter
{
    private const int RecordBytes = 512;
    private const int DataAt = 64;

    public static byte[] Write(Trace trace)
    {
        if (!Array.TrueForAll(trace.Counts, count => float.IsFinite((float)count)))
        {
            throw new BadInputException(
                $"channel {trace.Channel} holds a sample that is not a number.",
                $"チャネル {trace.Channel} に数値でないサンプルがあります。"
            );
        }

        var whole = Array.TrueForAll(trace.Counts, count =>
            double.IsInteger(count) && count is >= int.MinValue and <= int.MaxValue
        );
        var (factor, multiplier) = Fraction(trace.RateHz);
        var records = new List<byte>();
        var done = 0;
        while (done < trace.Counts.Length)
        {
            Span<byte> record = new byte[RecordBytes];
            var count = whole
                ? Steim.Encode(trace.Counts.AsSpan(done), record[DataAt..])
                : WriteFloats(trace.Counts.AsSpan(done), record[DataAt..]);
            var sequence = (records.Count / RecordBytes + 1) % 1_000_000;
            Encoding.ASCII.GetBytes(
                $"{sequence:000000}D "
                    + $"{Code(trace.Station, 5)}{Code(trace.Location, 2)}{Code(trace.Channel, 3)}{Code(trace.Network, 2)}",
                record
            );
            WriteTime(
                trace.Start.UtcDateTime.AddTicks((long)Math.Round(done / trace.RateHz * TimeSpan.TicksPerSecond)),
                record
            );
            WriteUInt16BigEndian(record[30..], (ushort)count);
            WriteInt16BigEndian(record[32..], factor);
            WriteInt16BigEndian(record[34..], multiplier);
            record[39] = 2;
            record[45] = DataAt;
            record[47] = 48;
            WriteUInt16BigEndian(record[48..], 1000);
            record[51] = 56;
            record[52] = whole ? (byte)11 : (byte)4;
            record[53] = 1;
            record[54] = 9;
            WriteUInt16BigEndian(record[56..], 1001);
            records.AddRange(record);
            done += count;
        }

        return [.. records];
    }

    private static void WriteTime(DateTime start, Span<byte> record)
    {
        WriteUInt16BigEndian(record[20..], (ushort)start.Year);
        WriteUInt16BigEndian(record[22..], (ushort)start.DayOfYear);
        record[24] = (byte)start.Hour;
        record[25] = (byte)start.Minute;
        record[26] = (byte)start.Second;
        WriteUInt16BigEndian(record[28..], (ushort)(start.Millisecond * 10 + start.Microsecond / 100));
        record[61] = (byte)(start.Microsecond % 100);
    }

    private static int WriteFloats(ReadOnlySpan<double> samples, Span<byte> data)
    {
        var count = Math.Min(samples.Length, data.Length / 4);
        for (var i = 0; i < count; i++)
        {
            WriteSingleBigEndian(data[(4 * i)..], (float)samples[i]);
        }

        return count;
    }

    // The header holds a rate as a ratio of two 16-bit numbers: take the nearest.
    private static (short Factor, short Multiplier) Fraction(double rateHz)
    {
        if (rateHz is not (>= 0.001 and <= short.MaxValue))
        {
            throw new BadInputException(
                $"miniSEED 2 cannot hold a rate of {rateHz} Hz.",
                $"miniSEED 2 ではサンプリング周波数 {rateHz} Hz を表せません。"
            );
        }

        var divisor = double.IsInteger(rateHz)
            ? 1
            : Enumerable
                .Range(1, (int)(short.MaxValue / Math.Max(1, rateHz)))
                .MinBy(n => Math.Abs(Math.Round(rateHz * n) / n - rateHz));
        return ((short)Math.Round(rateHz * divisor), (short)(divisor == 1 ? 1 : -divisor));
    }

    private static string Code(string code, int width) =>
        code.Length <= width && Ascii.IsValid(code)
            ? code.PadRight(width)
            : throw new BadInputException(
                $"miniSEED 2 has room for {width} ASCII characters, not for \"{code}\".",
                $"「{code}」は miniSEED 2 の半角 {width} 文字の欄に入りません。"
            );
}
