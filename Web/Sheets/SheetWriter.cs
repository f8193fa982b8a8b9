using System.Globalization;
using System.Text;
using ClosedXML.Excel;
using CsvHelper;

namespace TResq.Web.Sheets;

/// <summary>Writes a table whose cells are text, numbers or null. No text can become a formula.</summary>
internal static class SheetWriter
{
    private const int MostCellChars = 32_767;

    /// <summary>With a byte-order mark, without which Japanese Excel takes it for Shift-JIS.</summary>
    public static byte[] Csv(IEnumerable<IEnumerable<object?>> rows)
    {
        using var bytes = new MemoryStream();
        using (var csv = new CsvWriter(new StreamWriter(bytes, new UTF8Encoding(true)), CultureInfo.InvariantCulture))
        {
            foreach (var row in rows)
            {
                row.ToList()
                    .ForEach(cell =>
                        csv.WriteField(
                            cell is string text
                                ? (IsRisky(text) ? $"'{text}" : text)
                                : Convert.ToString(cell, CultureInfo.InvariantCulture)
                        )
                    );
                csv.NextRecord();
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Xlsx(IEnumerable<IEnumerable<object?>> rows)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("TResq");
        foreach (var (r, row) in rows.Index())
        {
            foreach (var (c, cell) in row.Index().Where(cell => cell.Item is not null))
            {
                // The library takes a leading apostrophe for Excel's own mark of text.
                sheet.Cell(r + 1, c + 1).Value = cell is string text
                    ? (text.StartsWith('\'') ? "'" : "") + text[..Math.Min(text.Length, MostCellChars - 1)]
                    : Convert.ToDouble(cell, CultureInfo.InvariantCulture);
            }
        }

        sheet.Row(1).Style.Font.Bold = true;
        sheet.ColumnWidth = 18;
        sheet.SheetView.FreezeRows(1);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    /// <summary>Takes off the apostrophe that <see cref="Csv"/> put on.</summary>
    public static string Unguarded(string cell) => cell.StartsWith('\'') && IsRisky(cell[1..]) ? cell[1..] : cell;

    private static bool IsRisky(string text) =>
        text.Length > 0 && "=+-@\t\r'＝＋－＠".Contains(text[0], StringComparison.Ordinal);
}
