using System.Globalization;
using System.Text;

namespace TResq.Web.Pages.Overview;

/// <summary>Draws a live trace as one upright stroke for each column. A gap stays empty.</summary>
internal static class TraceShape
{
    private static readonly double[] ScalesGal = [2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

    public static double FullScaleGal(double[] swings) =>
        ScalesGal.FirstOrDefault(scale => !swings.Any(swing => swing > scale), ScalesGal[^1]);

    public static string Path(double[] swings, double unitsPerGal)
    {
        var path = new StringBuilder();
        foreach (var (x, swing) in swings.Index().Where(column => double.IsFinite(column.Item)))
        {
            var half = Math.Max(0.5, Math.Round(swing * unitsPerGal, 1));
            path.Append(CultureInfo.InvariantCulture, $"M{x}.5 {-half}V{half}");
        }

        return path.ToString();
    }
}
