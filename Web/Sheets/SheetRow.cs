using System.Globalization;
using System.Text.RegularExpressions;
using TResq.Protection;
using TResq.Protection.Reading;

namespace TResq.Web.Sheets;

/// <summary>A mistake in one row; row 0 is the whole table.</summary>
internal sealed record RowError(int Row, Text Message)
{
    public Text Placed => Row == 0 ? Message : new($"row {Row}: {Message.En}", $"{Row} 行目: {Message.Ja}");
}

/// <summary>The rows under a table's headings. <paramref name="Ignored"/> are the headings that mean nothing here.</summary>
internal sealed record Sheet(IReadOnlySet<Column> Columns, IReadOnlyList<SheetRow> Rows, IReadOnlyList<string> Ignored, IReadOnlyList<RowError> Errors);

/// <param name="Number">As a spreadsheet counts it.</param>
/// <param name="Cells">Trimmed.</param>
/// <param name="DecimalComma">The file comes from a country that writes 1,5.</param>
internal sealed partial record SheetRow(int Number, IReadOnlyDictionary<Column, string> Cells, bool DecimalComma)
{
    public string this[Column column] => Cells.GetValueOrDefault(column, "");

    /// <summary>Null for an empty cell.</summary>
    /// <exception cref="RefusedException">It is no number, or could be two.</exception>
    public double? NumberAt(Column column)
    {
        var text = SavedText.Narrow(this[column]).Replace('−', '-');
        var plain = DecimalComma ? (DottedThousands().IsMatch(text) ? "" : text.Replace(',', '.')) : (CommaThousands().IsMatch(text) ? text.Replace(",", "", StringComparison.Ordinal) : text);
        return text.Length == 0 ? null
            : double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number
            : throw Refusal(column, plain.Length > 0 ? new("is not a plain number", "は数値として読めません")
                : new("could be thousands or a fraction in a file with semicolons. Save it as .xlsx", "は、セミコロン区切りのファイルでは桁区切りか小数か分かりません。xlsx で保存してください"));
    }

    public RefusedException Refusal(Column column, Text why) => new(new($"{column.Key} \"{this[column]}\" {why.En}.", $"{column.Japanese}の「{this[column]}」{why.Ja}。"));

    [GeneratedRegex(@"^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$")]
    private static partial Regex CommaThousands();

    [GeneratedRegex(@"^-?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$")]
    private static partial Regex DottedThousands();
}
