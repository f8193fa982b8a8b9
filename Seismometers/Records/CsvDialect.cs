using System.Text;

namespace TResq.Seismometers.Records;

/// <summary>How a table's rows divide into cells.</summary>
internal sealed record CsvDialect(char Separator)
{
    private const int MaxCells = 256;

    public static IReadOnlyList<CsvDialect> All { get; } = [new('\t'), new(';'), new(','), new('|'), new(' ')];

    /// <summary>The cells without quotes or padding, less any empty ones at the end.</summary>
    public List<string> Cells(string line)
    {
        var cells = new List<string>();
        var cell = new StringBuilder();
        var quoted = false;
        foreach (var c in line + Separator)
        {
            if (c == '"')
            {
                quoted = !quoted;
            }
            else if (c != Separator || quoted || cells.Count == MaxCells)
            {
                cell.Append(c);
            }
            else if (Separator != ' ' || cell.Length > 0)
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
        }

        return cells[..(cells.FindLastIndex(text => text.Length > 0) + 1)];
    }

    /// <summary>Where commas do not separate cells, a comma is the decimal mark.</summary>
    public double? Number(string cell) => Words.Number(Separator == ',' ? cell : cell.Replace(',', '.'));
}
