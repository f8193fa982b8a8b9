using System.Buffers;
using System.Numerics;
using System.Text;
using TResq.Plants.Reading;

namespace TResq.Seismometers.Formats;

/// <summary>miniSEED records: version 2 (SEED manual 2.4, chapter 8) and version 3 (FDSN).</summary>
public static class MiniSeed
{
    private const int MaxRecordBytes = 1 << 20;

    private static readonly SearchValues<byte> SequenceBytes = SearchValues.Create("0123456789 \0"u8);

    public static bool Starts(ReadOnlySpan<byte> bytes) =>
        IsVersion3(bytes)
        || (
            bytes is [_, _, _, _, _, _, (byte)'D' or (byte)'R' or (byte)'Q' or (byte)'M', 0 or (byte)' ', ..]
            && !bytes[..6].ContainsAnyExcept(SequenceBytes)
        );

    /// <summary>The record at the start of the bytes, or null if it holds no samples (a log, a detection).</summary>
    /// <exception cref="BadInputException">The record is truncated, damaged or not miniSEED.</exception>
    public static Trace? Read(ReadOnlySpan<byte> bytes, out int length) =>
        IsVersion3(bytes) ? ReadVersion3(bytes, out length)
        : Starts(bytes) ? ReadVersion2(bytes, out length)
        : bytes.Length < 8
            ? throw new BadInputException(
                "the miniSEED record is truncated.",
                "miniSEED レコードが途中で切れています。"
            )
        : throw new BadInputException("this is not a miniSEED record.", "miniSEED レコードではありません。");

    /// <summary>
    /// As many 512-byte version 2 records as the trace needs: Steim-2 for whole counts, else float32.
    /// </summary>
    public static byte[] Write(Trace trace) => MiniSeedWriter.Write(trace);

    private static bool IsVersion3(ReadOnlySpan<byte> bytes) => bytes.StartsWith("MS\u0003"u8);

    private static Trace? ReadVersion2(ReadOnlySpan<byte> bytes, out int length)
    {
        var header = new Fields(bytes, bigEndian: true);
        if (header.U16(20) is < 1900 or > 2100 || header.U16(22) is < 1 or > 366)
        {
            header = new Fields(bytes, bigEndian: false);
        }

        var rateHz = Factor(header.I16(32)) * (header.I16(34) == 0 ? 1 : Factor(header.I16(34)));
        var ticks = (header.U16(28) + ((header.Byte(36) & 2) == 0 ? (long)header.I32(40) : 0)) * 1000;
        var format = 0;
        for (int at = header.U16(46), least = 48; at != 0; least = at + 4, at = header.U16(at + 2))
        {
            switch (
                at >= least
                    ? header.U16(at)
                    : throw Damaged("its blockettes run backwards", "ブロケットの位置が逆行しています")
            )
            {
                case 100:
                    rateHz = header.F32(at + 4);
                    break;
                case 1000:
                    format = at;
                    break;
                case 1001:
                    ticks += (sbyte)header.Byte(at + 5) * TimeSpan.TicksPerMicrosecond;
                    break;
            }
        }

        length =
            format > 0 && header.Byte(format + 6) is >= 6 and <= 20
                ? 1 << header.Byte(format + 6)
                : throw new BadInputException(
                    "the miniSEED record states no length from 64 bytes to 1 MiB (blockette 1000).",
                    "miniSEED レコードに、64 バイト〜1 MiB のレコード長（ブロケット 1000）がありません。"
                );
        var record = header.Slice(0, length);
        var count = header.U16(30);
        var encoding = header.Byte(format + 4);
        var data = header.U16(44);
        if (count == 0 || encoding == 0 || rateHz == 0)
        {
            return null;
        }

        if (data < 48 || data > length)
        {
            throw Damaged("its data lies outside it", "データの開始位置がレコードの外です");
        }

        return new Trace(
            Code(record[18..20]),
            Code(record[8..13]),
            Code(record[13..15]),
            Code(record[15..18]),
            Time(header, 20, ticks),
            Checked(rateHz),
            Samples(record[data..], count, encoding, header.Byte(format + 5) != 0)
        );
    }

    private static Trace? ReadVersion3(ReadOnlySpan<byte> bytes, out int length)
    {
        var header = new Fields(bytes, bigEndian: false);
        var data = 40 + header.Byte(33) + header.U16(34);
        length =
            header.U32(36) <= MaxRecordBytes
                ? data + header.I32(36)
                : throw new BadInputException(
                    "the miniSEED record is longer than 1 MiB.",
                    "miniSEED レコードが 1 MiB を超えています。"
                );
        var record = header.Slice(0, length);
        if (Crc(record) != header.U32(28))
        {
            throw Damaged("its CRC does not match", "CRC が一致しません");
        }

        var count = header.U32(24);
        var encoding = header.Byte(15);
        var rate = header.F64(16);
        if (count == 0 || encoding is 0 or 100 || rate == 0)
        {
            return null;
        }

        var identifier = Code(record.Slice(40, header.Byte(33)));
        var codes =
            identifier.StartsWith("FDSN:", StringComparison.Ordinal)
            && identifier[5..].Split('_', 4) is { Length: 4 } parts
                ? parts
                : ["", identifier, "", ""];
        return new Trace(
            codes[0],
            codes[1],
            codes[2],
            codes[3].Replace("_", "", StringComparison.Ordinal),
            Time(header, 8, header.U32(4) / 100),
            Checked(rate < 0 ? -1 / rate : rate),
            Samples(record[data..], count, encoding, encoding is 10 or 11)
        );
    }

    private static double[] Samples(ReadOnlySpan<byte> data, long count, int encoding, bool bigEndian)
    {
        if (count > 2L * data.Length)
        {
            throw new BadInputException(
                $"the miniSEED record is truncated: {data.Length} bytes cannot hold {count} samples.",
                $"miniSEED レコードが途中で切れています。{data.Length} バイトに {count} サンプルは入りません。"
            );
        }

        if (encoding is 10 or 11)
        {
            return Steim.Decode(data, (int)count, encoding - 9, bigEndian);
        }

        var fields = new Fields(data, bigEndian);
        var samples = new double[count];
        for (var i = 0; i < count; i++)
        {
            samples[i] = encoding switch
            {
                1 => fields.I16(2 * i),
                2 => fields.I24(3 * i),
                3 => fields.I32(4 * i),
                4 => (double)fields.F32(4 * i),
                5 => fields.F64(8 * i),
                _ => throw new BadInputException(
                    $"miniSEED encoding {encoding} is not read. Use integers, floats or Steim 1 or 2.",
                    $"miniSEED の符号化方式 {encoding} には対応していません。"
                        + "整数、浮動小数点、Steim1、Steim2 のいずれかにしてください。"
                ),
            };
        }

        return Array.TrueForAll(samples, double.IsFinite)
            ? samples
            : throw new BadInputException(
                "the miniSEED record holds a sample that is not a number.",
                "miniSEED レコードに数値でないサンプルがあります。"
            );
    }

    // Second 60 is a leap second, which .NET's clock lacks: it runs on into the next minute.
    private static DateTimeOffset Time(Fields header, int at, long ticks) =>
        (header.U16(at), header.U16(at + 2), header.Byte(at + 4), header.Byte(at + 5), header.Byte(at + 6))
            is (
                >= 1900
                    and <= 2200
                    and var year,
                >= 1
                    and <= 366
                    and var day,
                < 24
                    and var hour,
                < 60
                    and var minute,
                <= 60
                    and var second
            )
            ? new DateTimeOffset(year, 1, 1, hour, minute, 0, TimeSpan.Zero)
                .AddDays(day - 1)
                .AddSeconds(second)
                .AddTicks(ticks)
            : throw Damaged("its start is not a time", "開始時刻が不正です");

    private static double Factor(short stated) => stated < 0 ? -1.0 / stated : stated;

    private static double Checked(double rateHz) =>
        rateHz is >= 1e-5 and <= 1e6
            ? rateHz
            : throw Damaged($"its rate is {rateHz} Hz", $"サンプリング周波数が {rateHz} Hz です");

    private static BadInputException Damaged(string en, string ja) =>
        new($"the miniSEED record is damaged: {en}.", $"miniSEED レコードが壊れています。{ja}。");

    // Codes reach messages and the journal, so they keep to printable ASCII.
    private static string Code(ReadOnlySpan<byte> bytes) =>
        string.Concat(Encoding.ASCII.GetString(bytes).Trim(' ', '\0').Select(c => char.IsControl(c) ? '?' : c));

    private static uint Crc(ReadOnlySpan<byte> record)
    {
        var crc = uint.MaxValue;
        for (var i = 0; i < record.Length; i++)
        {
            crc = BitOperations.Crc32C(crc, i is >= 28 and < 32 ? (byte)0 : record[i]);
        }

        return ~crc;
    }
}
