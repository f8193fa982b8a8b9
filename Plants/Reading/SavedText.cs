using System.Text;

namespace TResq.Plants.Reading;

/// <summary>Text as people save it: UTF-8, UTF-16 or UTF-32 with or without a mark, or Shift-JIS.</summary>
public static class SavedText
{
    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);

    public static Encoding ShiftJis { get; } =
        CodePagesEncodingProvider.Instance.GetEncoding(
            932,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        )!;

    /// <exception cref="BadInputException">The bytes are text in none of these encodings.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Packing(bytes) is { } packing)
        {
            throw new BadInputException(packing);
        }

        try
        {
            return Detect(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        }
        catch (DecoderFallbackException error) when (bytes.Contains((byte)0) && Detect(bytes) == ShiftJis)
        {
            throw new BadInputException(
                "this is not text, but binary data in a format that is not read.",
                "テキストではなく、対応していない形式のバイナリデータです。",
                error
            );
        }
        catch (DecoderFallbackException error)
        {
            var line = bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n') + 1;
            throw new BadInputException(
                $"line {line}: the text is not UTF-8, UTF-16 or Shift-JIS. Save it as UTF-8.",
                $"{line} 行目: 文字コードが UTF-8、UTF-16、Shift-JIS のいずれでもありません。"
                    + "UTF-8 で保存し直してください。",
                error
            );
        }
    }

    /// <summary>The half-width twin of a full-width digit, letter, sign or space.</summary>
    public static char Narrow(char c) =>
        c switch
        {
            >= '！' and <= '～' => (char)(c - '！' + '!'),
            '\u3000' or '\u00A0' => ' ',
            '\u2212' => '-',
            _ => c,
        };

    public static string Narrow(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(Narrow));

    // Downloads come packed, and a tar of text files would even pass for text.
    private static Text? Packing(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => new(
                "this is a zip archive or an .xlsx workbook. Unpack it, or save it as text.",
                "zip か .xlsx のファイルです。展開するか、テキスト形式で保存し直してください。"
            ),
            _ when bytes is [0x1F, 0x8B, 0x08, ..] or [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..]
                    || (bytes.Length >= 512 && bytes[257..].StartsWith("ustar"u8) && bytes[..257].Contains((byte)0)) =>
                new(
                    "this is a tar, gzip or xz archive. Unpack it first.",
                    "tar、gzip、xz のいずれかの形式です。先に展開してください。"
                ),
            _ => null,
        };

    private static Encoding Detect(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(false, false, true),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(true, false, true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, false, true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(true, false, true),
            [0xEF, 0xBB, 0xBF, ..] => StrictUtf8,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? StrictUtf8 : ShiftJis,
        };
}
