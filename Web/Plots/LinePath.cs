using System.Text;

namespace TResq.Web.Plots;

/// <summary>
/// A line's path data. Of the points that follow each other in one pixel column, it keeps the first, lowest, highest
/// and last, so no peak is lost.
/// </summary>
internal static class LinePath
{
    /// <param name="points">In pixels. Null breaks the line.</param>
    public static string Of(IEnumerable<(double X, double Y)?> points)
    {
        var path = new StringBuilder();
        List<(double X, double Y)> column = [];
        var command = 'M';
        foreach (var point in points.Append(null))
        {
            if (column.Count > 0 && (point is null || Math.Floor(point.Value.X) != Math.Floor(column[0].X)))
            {
                int[] kept =
                [
                    0,
                    column.IndexOf(column.MinBy(p => p.Y)),
                    column.IndexOf(column.MaxBy(p => p.Y)),
                    column.Count - 1,
                ];
                foreach (var i in kept.Distinct().Order())
                {
                    path.Append(command).Append(Svg.Number(column[i].X)).Append(' ').Append(Svg.Number(column[i].Y));
                    command = 'L';
                }

                column.Clear();
            }

            if (point is null)
            {
                command = 'M';
            }
            else
            {
                column.Add(point.Value);
            }
        }

        return path.ToString();
    }
}
