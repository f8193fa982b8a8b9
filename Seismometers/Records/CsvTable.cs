using System.Buffers;
using System.Text.RegularExpressions;
using TResq.Plants;
using TResq.Plants.Reading;

namespace TResq.Seismometers.Records;

/// <summary>A text table of samples: notes, a row of headings, perhaps a row of units, then rows of numbers.</summary>
internal sealed partial class CsvTable
{
    private const int MaxNoteLines = 100;
    private const int MaxLineLength = 8192;

    private static readonly SearchValues<char> Blanks = SearchValues.Create(" \t,;|\"");

    private readonly List<(int Line, string Text)> _rows = [];
    private readonly CsvDialect _dialect;
    private readonly int _firstRow;
    private readonly bool _decimalComma;

    public CsvTable(string text, IReadOnlyList<string>? wanted)
    {
        var line = 0;
        foreach (var row in text.AsSpan().EnumerateLines())
        {
            line++;
            if (row.Length > MaxLineLength || _rows.Count > RecordChecks.MaxSamples + MaxNoteLines)
            {
                throw new BadInputException(
                    $"too long. A record has at most {RecordChecks.MaxSamples} rows of {MaxLineLength} characters.",
                    $"長すぎます。上限は {RecordChecks.MaxSamples} 行、1 行 {MaxLineLength} 文字です。"
                ).AtLine(line);
            }

            if (row.ContainsAnyExcept(Blanks))
            {
                _rows.Add((line, row.ToString()));
            }
        }

        (var at, _dialect, var headed) = FindHeadings(wanted);
        Columns =
        [
            .. _dialect
                .Cells(_rows[at].Text)
                .Select((cell, i) => headed ? ColumnName.Parse(cell) : new ColumnName($"{i + 1}", null)),
        ];
        Notes = [.. _rows.Take(at).Select(row => row.Text)];
        _firstRow = headed ? at + 1 : at;

        // A comment has a space after its mark; a spreadsheet's #N/A is a lost sample.
        var headingLine = _rows[at].Line;
        _rows.RemoveAll(row => row.Line > headingLine && row.Text.StartsWith("# ", StringComparison.Ordinal));
        if (
            headed
            && RowCount > 0
            && Cells(0).ConvertAll(cell => cell is ['(' or '[', .., ')' or ']'] ? cell[1..^1] : cell) is var units
            && units.Exists(Acceleration.IsUnit)
        )
        {
            Columns =
            [
                .. Columns.Select(
                    (column, i) =>
                        column with
                        {
                            Unit = column.Unit ?? (units.ElementAtOrDefault(i) is { Length: > 0 } unit ? unit : null),
                        }
                ),
            ];
            _firstRow++;
        }

        _decimalComma = _rows.Skip(_firstRow).Any(row => DecimalComma().IsMatch(row.Text));
    }

    public IReadOnlyList<string> Notes { get; }

    public IReadOnlyList<ColumnName> Columns { get; }

    public int RowCount => _rows.Count - _firstRow;

    public int Line(int row) => _rows[_firstRow + row].Line;

    public List<string> Cells(int row)
    {
        var cells = _dialect.Cells(_rows[_firstRow + row].Text);
        return cells.Count <= Columns.Count
            ? cells
            : throw new BadInputException(
                $"{cells.Count} values stand under {Columns.Count} headings.",
                $"見出しは {Columns.Count} 列ですが、値が {cells.Count} 個あります。"
            ).AtLine(Line(row));
    }

    public double? Number(string cell) => _decimalComma ? _dialect.Number(cell) : Words.Number(cell);

    /// <summary>The numbers of these columns.</summary>
    public double[][] Read(int[] columns)
    {
        var numbers = Array.ConvertAll(columns, _ => new double[RowCount]);
        for (var row = 0; row < RowCount; row++)
        {
            var cells = Cells(row);
            foreach (var (i, column) in columns.Index())
            {
                var cell = cells.ElementAtOrDefault(column) ?? "";
                numbers[i][row] = Number(cell) ?? throw NoNumber(cell, row, Words.Short(Columns[column].Name));
            }
        }

        return numbers;
    }

    private BadInputException NoNumber(string cell, int row, string column) =>
        new BadInputException(
            cell is not ("" or "-")
                ? new Text(
                    $"\"{Words.Short(cell)}\" is not a number.",
                    $"「{Words.Short(cell)}」は数値ではありません。"
                )
            : row == RowCount - 1 ? Words.Truncated
            : new("a gap: there is no value.", "値がありません（欠測）。")
        ).At($"line {Line(row)}, column {column}", $"{Line(row)} 行目の {column} 列");

    // The headings are the row, above the first row of numbers, that names the most components.
    private (int Row, CsvDialect Dialect, bool Headed) FindHeadings(IReadOnlyList<string>? wanted)
    {
        var best = (Row: 0, Dialect: CsvDialect.All[0], Named: 0);
        for (var row = 0; row < Math.Min(_rows.Count, MaxNoteLines); row++)
        {
            foreach (var dialect in CsvDialect.All)
            {
                var cells = dialect.Cells(_rows[row].Text);
                if (cells.Count >= 2 && cells.All(cell => dialect.Number(cell) is not null))
                {
                    return best.Named > 0 ? (best.Row, best.Dialect, true) : Unnamed(row, dialect, cells.Count);
                }

                var named = cells
                    .Select(cell => (Cell: cell, Column: ColumnName.Parse(cell)))
                    .Count(heading =>
                        heading.Column.Direction is not null
                        || (
                            wanted?.Any(name =>
                                !name.All(char.IsAsciiDigit) && (name == heading.Cell || name == heading.Column.Name)
                            )
                            ?? false
                        )
                    );
                if (named > best.Named || (named == best.Named && row > best.Row))
                {
                    best = (row, dialect, named);
                }
            }
        }

        return best.Named > 1
            ? (best.Row, best.Dialect, true)
            : throw new BadInputException(
                "this is not a record: not K-NET, miniSEED or WIN, "
                    + "nor a CSV with columns NS, EW and UD. It may be truncated.",
                "地震記録として読めません。K-NET、miniSEED、WIN、または NS、EW、"
                    + "UD の列がある CSV が必要です。途中で切れている可能性もあります。"
            );
    }

    private (int Row, CsvDialect Dialect, bool Headed) Unnamed(int row, CsvDialect dialect, int columns) =>
        row > 0 && dialect.Cells(_rows[row - 1].Text) is var above && above.Count == columns
            ? (row - 1, dialect, above.TrueForAll(cell => dialect.Number(cell) is null))
            : (row, dialect, false);

    // A comma that cannot be marking thousands.
    [GeneratedRegex(@",\d{1,2}(?!\d)|,\d{4}|(?<!\d)0,")]
    private static partial Regex DecimalComma();
}
