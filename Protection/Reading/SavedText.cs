using System.Text;

namespace TResq.Protection.Reading;

/// <summary>Text as people save it: UTF-8, UTF-16 or UTF-32 with or without a mark, or Shift-JIS.</summary>
internal static class SavedText
{
    private static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);

    public static Encoding ShiftJis { get; } =
        CodePagesEncodingProvider.Instance.GetEncoding(932, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)!;

    /// <exception cref="BadInputException">The bytes are text in none of these encodings.</exception>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        try
        {
            return Detect(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        }
        catch (DecoderFallbackException error)
        {
            var line = bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n') + 1;
            throw new BadInputException($"line {line}: the text is not UTF-8, UTF-16 or Shift-JIS. Save it as UTF-8.", $"{line} 行目: 文字コードが UTF-8、UTF-16、Shift-JIS のいずれでもありません。UTF-8 で保存し直してください。", error);
        }
    }

    /// <summary>The half-width twin of a full-width digit, letter, sign or space.</summary>
    public static char Narrow(char c) => c switch
    {
        >= '！' and <= '～' => (char)(c - '！' + '!'),
        '\u3000' or '\u00A0' => ' ',
        '\u2212' => '-',
        _ => c,
    };

    public static string Narrow(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(Narrow));

    private static Encoding Detect(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(false, false, true),
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(true, false, true),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, false, true),
        [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(true, false, true),
        [0xEF, 0xBB, 0xBF, ..] => StrictUtf8,
        _ => System.Text.Unicode.Utf8.IsValid(bytes) ? StrictUtf8 : ShiftJis,
    };
}
