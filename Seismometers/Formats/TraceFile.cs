using TResq.Plants.Reading;

namespace TResq.Seismometers.Formats;

/// <summary>A whole miniSEED, WIN or WIN32 file, as the traces in it.</summary>
public static class TraceFile
{
    public const int MaxSamples = 20_000_000;
    public const int MaxTraces = 500_000;

    public static bool Starts(ReadOnlySpan<byte> bytes) => MiniSeed.Starts(bytes) || IsWin(bytes);

    public static bool IsWin(ReadOnlySpan<byte> bytes) =>
        IsWin32(bytes)
        || (bytes is [0, < 0x10, _, _, _, > 0 and <= 0x12, > 0 and <= 0x31, <= 0x23, <= 0x59, <= 0x60, ..]);

    /// <exception cref="BadInputException">
    /// The file is truncated, damaged or too large. The message gives the byte.
    /// </exception>
    public static IReadOnlyList<Trace> Read(ReadOnlySpan<byte> bytes)
    {
        var win32 = IsWin32(bytes);
        var win = IsWin(bytes);
        var traces = new List<Trace>();
        var samples = 0L;

        // A logger that writes whole disk blocks leaves zeros after its last record.
        for (int at = 0, length; bytes[at..].ContainsAnyExcept((byte)0); at += length)
        {
            try
            {
                var rest = bytes[at..];
                var block =
                    win32 ? NextWin32(rest, out length)
                    : win ? NextWin(rest, out length)
                    : MiniSeed.Read(rest, out length) is { } trace ? [trace]
                    : [];
                traces.AddRange(block);
                samples += block.Sum(part => part.Counts.Length);
            }
            catch (BadInputException error)
            {
                throw error.At($"byte {at}", $"先頭から {at} バイトの位置");
            }

            if (samples > MaxSamples || traces.Count > MaxTraces)
            {
                throw TooLong();
            }
        }

        return traces;
    }

    public static BadInputException TooLong() =>
        new(
            $"the record is too long: at most {MaxSamples} samples in {MaxTraces} blocks are read.",
            $"記録が長すぎます。上限は {MaxSamples} サンプル、{MaxTraces} ブロックです。"
        );

    private static bool IsWin32(ReadOnlySpan<byte> bytes) => bytes is [0, 0, 0, 0, 0x19 or 0x20, ..];

    private static IReadOnlyList<Trace> NextWin(ReadOnlySpan<byte> bytes, out int length)
    {
        var fields = new Fields(bytes, bigEndian: true);
        var block = fields.Slice(0, Math.Max(4, fields.U32(0)));
        length = block.Length;
        return Win.ReadSecond(block[4..]);
    }

    private static IReadOnlyList<Trace> NextWin32(ReadOnlySpan<byte> bytes, out int length)
    {
        // The file's mark comes again where minute files have been joined.
        var mark = IsWin32(bytes) ? 4 : 0;
        var fields = new Fields(bytes, bigEndian: true);
        var block = fields.Slice(mark, 16L + fields.U32(mark + 12));
        length = mark + block.Length;
        return Win.ReadSecond32(block);
    }
}
