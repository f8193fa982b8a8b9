using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;
using CsvHelper;
using CsvHelper.Configuration;
using TResq.Plants.Reading;

namespace TResq.Web.Sheets;

/// <summary>
/// Reads a table from CSV or xlsx as people save it: any usual encoding or delimiter, under any title rows, on any
/// sheet.
/// </summary>
public static class SheetReader
{
    public const int MostBytes = 8 << 20;
    public const int MostUnpackedBytes = 64 << 20;
    public const int MostRows = 50_000;
    public const int MostColumns = 200;
    public const int MostTitleRows = 30;

    /// <exception cref="BadInputException">It is no table, is past a limit, or lacks the required headings.</exception>
    public static Sheet Read(byte[] bytes, IReadOnlyList<Column> columns)
    {
        IEnumerable<(IEnumerable<(int, string[])> Lines, bool DecimalComma)> candidates = bytes switch
        {
            { Length: > MostBytes } => throw new BadInputException(
                $"The file is larger than {MostBytes >> 20} MB.",
                $"ファイルが上限の {MostBytes >> 20} MB を超えています。"
            ),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new BadInputException(
                "This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.",
                "古い .xls 形式か、パスワード付きのブックです。.xlsx か CSV で保存し直してください。"
            ),
            [(byte)'P', (byte)'K', 3, 4, ..] => Worksheets(bytes).Select(rows => (rows.AsEnumerable(), false)),
            _ when MayBeEuc(bytes) => throw new BadInputException(
                "The text could be half-width katakana in Shift-JIS, or EUC-JP, "
                    + "Chinese or Korean. Save it as UTF-8 or .xlsx.",
                "文字コードを判別できません（Shift-JIS の半角カナ、EUC-JP、中国語、"
                    + "韓国語のどれとも読めます）。UTF-8 か .xlsx で保存し直してください。"
            ),
            _ => SavedText.Decode(bytes) is var text
                ? ((string[])[",", "\t", ";", "|"]).Select(delimiter => (Lines(text, delimiter), delimiter == ";"))
                : [],
        };
        var found = candidates
            .Select(candidate => UnderHeadings(candidate.Lines, candidate.DecimalComma, columns))
            .OfType<Sheet>()
            .Take(2)
            .ToList();
        var required = columns.Where(column => column.Required).ToList();
        return found switch
        {
            [var only] => only,
            [] => throw new BadInputException(
                $"No row among the first {MostTitleRows} has the headings "
                    + $"{string.Join(", ", required.Select(column => $"{column.Key} ({column.Japanese})"))}.",
                $"先頭の {MostTitleRows} 行に、"
                    + $"見出し{string.Concat(required.Select(column => $"「{column.Japanese}」"))}"
                    + "のそろった行がありません。"
            ),
            _ => throw new BadInputException(
                "More than one sheet has these headings. Keep the one to import.",
                "同じ見出しのシートが複数あります。取り込むシートだけを残してください。"
            ),
        };
    }

    // Those encodings' pairs of bytes often pass for Shift-JIS too. Real Shift-JIS shows itself by a full-width kana or
    // a common kanji, which begin under 98.
    private static bool MayBeEuc(byte[] bytes)
    {
        var inPair = false;
        foreach (var next in bytes)
        {
            if (inPair ? next < 0x40 : next is 0 or (>= 0x80 and < 0x98) or 0xFF)
            {
                return false;
            }

            inPair = !inPair && next >= 0x80;
        }

        return !inPair && !System.Text.Unicode.Utf8.IsValid(bytes);
    }

    private static Sheet? UnderHeadings(
        IEnumerable<(int Number, string[] Cells)> lines,
        bool decimalComma,
        IReadOnlyList<Column> columns
    )
    {
        var headings = (string[]?)null;
        var named = (Column?[])[];
        var rows = new List<SheetRow>();
        var errors = new List<RowError>();
        HashSet<Column> commaColumns = decimalComma ? [.. columns] : [];
        foreach (var (number, untrimmed) in lines)
        {
            var cells = Array.ConvertAll(untrimmed, cell => cell.Trim());
            if (headings is null)
            {
                named =
                [
                    .. cells.Take(MostColumns).Select(cell => columns.FirstOrDefault(column => column.IsNamed(cell))),
                ];
                headings = columns.All(column => !column.Required || named.Contains(column)) ? cells : null;
                if (headings is null && number >= MostTitleRows)
                {
                    return null;
                }

                if (
                    headings is not null
                    && named.OfType<Column>().CountBy(column => column).FirstOrDefault(count => count.Value > 1).Key
                        is { } twice
                )
                {
                    throw new BadInputException(
                        $"Row {number} has the heading {twice.Key} twice.",
                        $"{number} 行目に見出し「{twice.Japanese}」が 2 つあります。"
                    );
                }
            }
            else if (rows.Count + errors.Count >= MostRows)
            {
                throw new BadInputException(
                    $"The table has more than {MostRows:N0} rows.",
                    $"表が上限の {MostRows:N0} 行を超えています。"
                );
            }
            else if (cells.Skip(headings.Length).Any(cell => cell.Length > 0))
            {
                errors.Add(
                    new(
                        number,
                        new(
                            "It has more cells than there are headings. Is there a comma in a name or a number?",
                            "見出しより列が多くなっています。名前や数値にカンマが入っていませんか。"
                        )
                    )
                );
            }
            else if (cells.Any(cell => cell.Length > 0) && !cells.SequenceEqual(headings))
            {
                rows.Add(
                    new(
                        number,
                        named
                            .Zip(cells)
                            .Where(cell => cell.First is not null)
                            .ToDictionary(cell => cell.First!, cell => cell.Second),
                        commaColumns
                    )
                );
            }
        }

        commaColumns.RemoveWhere(column => SheetRow.UsePoint(rows.ConvertAll(row => SavedText.Narrow(row[column]))));
        return headings is null
            ? null
            : new(
                named.OfType<Column>().ToHashSet(),
                rows,
                [.. headings.Where((heading, i) => heading.Length > 0 && named.ElementAtOrDefault(i) is null)],
                errors
            );
    }

    private static IEnumerable<(int, string[])> Lines(string text, string delimiter)
    {
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                IgnoreBlankLines = false,
                BadDataFound = null,
                TrimOptions = TrimOptions.Trim,
            }
        );
        while (parser.Read())
        {
            // An open quote would otherwise swallow the rows after it without a word.
            yield return parser.Record!.Any(cell => cell.Contains('\n', StringComparison.Ordinal))
            && parser.RawRecord.Count('"') % 2 == 1
                ? throw new BadInputException(
                    $"Row {parser.Row} has a quote that is never closed.",
                    $"{parser.Row} 行目の引用符（\"）が閉じられていません。"
                )
                : (parser.Row, Array.ConvertAll(parser.Record!, SheetWriter.Unguarded));
        }
    }

    private static List<List<(int, string[])>> Worksheets(byte[] bytes)
    {
        try
        {
            using (var zip = new ZipArchive(new MemoryStream(bytes)))
            {
                if (zip.Entries.Sum(entry => Math.Min(entry.Length, int.MaxValue)) > MostUnpackedBytes)
                {
                    throw new BadInputException(
                        $"The workbook unpacks to more than {MostUnpackedBytes >> 20} MB.",
                        $"展開したブックが上限の {MostUnpackedBytes >> 20} MB を超えています。"
                    );
                }
            }

            using var book = new XLWorkbook(new MemoryStream(bytes));
            return
            [
                .. book.Worksheets.Select(sheet =>
                    sheet
                        .RowsUsed()
                        .Take(MostRows + MostTitleRows + 1)
                        .Select(row =>
                            (
                                row.RowNumber(),
                                Enumerable
                                    .Range(1, Math.Min(MostColumns, row.LastCellUsed()?.Address.ColumnNumber ?? 0))
                                    .Select(column => TextOf(row.Cell(column)))
                                    .ToArray()
                            )
                        )
                        .ToList()
                ),
            ];
        }
        catch (Exception error) when (error is not (BadInputException or OutOfMemoryException))
        {
            throw new BadInputException(
                "The file is not a whole .xlsx workbook.",
                ".xlsx のブックではないか、ファイルが壊れています。",
                error
            );
        }
    }

    // A formula gives the value that Excel last saved for it: nothing is worked out here.
    private static string TextOf(IXLCell cell) =>
        (cell.IsMerged() ? cell.MergedRange().FirstCell() : cell) is var source
        && (source.HasFormula ? source.CachedValue : source.Value) is var value
        && value.IsBlank
        && source.HasFormula
            ? "#FORMULA"
        : value.IsDateTime ? value.GetDateTime().ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
        : value.ToString(CultureInfo.InvariantCulture);
}
