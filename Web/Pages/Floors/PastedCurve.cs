using System.Globalization;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Plants.Reading;

namespace TResq.Web.Pages.Floors;

/// <summary>Two columns copied from a spreadsheet: PGV, then factor.</summary>
internal static class PastedCurve
{
    public const int MostPoints = 200;

    /// <exception cref="RefusedException">
    /// A row is not two numbers in range. Only the first row may be a heading.
    /// </exception>
    public static IReadOnlyList<CurvePoint> Read(string text)
    {
        List<CurvePoint> points = [];
        foreach (
            var (i, line) in SavedText
                .Narrow(text)
                .Split('\n')
                .Index()
                .Where(line => !string.IsNullOrWhiteSpace(line.Item))
        )
        {
            // A comma is no separator: it may be a decimal mark.
            var cells = Array.ConvertAll(line.Split(['\t', ' ', '\r'], StringSplitOptions.RemoveEmptyEntries), Number);
            if (cells is [>= 0 and <= 1000, >= 0.01 and <= 1000] && !points.Exists(point => point.Pgv == cells[0]))
            {
                points.Add(new() { Pgv = cells[0], Factor = cells[1] });
            }
            else if (i > 0 || line.Any(char.IsAsciiDigit))
            {
                throw new RefusedException(
                    new Text(
                        $"Row {i + 1} must be two cells: a new PGV (0 to 1000) and a factor (0.01 to 1000).",
                        $"{i + 1} 行目は、重複しない PGV（0〜1000）と係数（0.01〜1000）の 2 セルにしてください。"
                    )
                );
            }

            if (points.Count > MostPoints)
            {
                break;
            }
        }

        return points.Count is > 0 and <= MostPoints
            ? points
            : throw new RefusedException(
                new Text($"Paste 1 to {MostPoints} rows.", $"1〜{MostPoints} 行を貼り付けてください。")
            );
    }

    private static double Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
}
