using MathNet.Numerics;
using TResq.Seismology.Locating;
using static System.Math;

namespace TResq.Benchmarks.Locate;

/// <summary>Fits <see cref="Relations"/> by least squares.</summary>
internal static class RelationsFit
{
    // An earthquake with many records weighs as this many, or two of them would decide everything.
    private const double MostRecords = 8;

    /// <param name="plain">Leaves the displacement out of the distance relations, as the papers do.</param>
    public static Relations Of(IReadOnlyList<(PastOnset Past, double Intensity)> rows, bool plain = false)
    {
        var counts = rows.CountBy(row => row.Past.Quake).ToDictionary();
        double[] weights = [.. rows.Select(row => Min(1, MostRecords / counts[row.Past.Quake]))];
        double[] Solve(Func<PastOnset, double[]> x, Func<(PastOnset Past, double Intensity), double> y) =>
            Fit.MultiDimWeighted([.. rows.Select(row => x(row.Past))], [.. rows.Select(y)], weights);
        DistanceLaw Distance(Func<Onset, double?> x, double seconds)
        {
            var law = Solve(
                past =>
                    plain
                        ? [x(past.Onset) ?? 0, 1]
                        : [x(past.Onset) ?? 0, Log10(past.Onset.PDisplacementCm(seconds)), 1],
                row => Log10(row.Past.HypocentralKm)
            );
            return new(law[0], plain ? 0 : law[1], law[^1]);
        }

        AmplitudeLaw Law(Func<PastOnset, double> cm)
        {
            var law = Solve(past => [Log10(cm(past)), Log10(past.HypocentralKm), 1], row => row.Past.Quake.Magnitude);
            return new(law[0], law[1], law[2]);
        }

        return new(
            Distance(onset => onset.LogC, Onset.CSeconds),
            Distance(onset => onset.LogB, Onset.BSeconds),
            Law(past => past.Onset.PDisplacementCm(Relations.PWindowSeconds(past.Quake.DepthKm, past.EpicentralKm))),
            Law(past =>
                past.Onset.DisplacementCm(
                    Relations.PeakWindowSeconds(past.Quake.DepthKm, past.EpicentralKm, past.Quake.Magnitude)
                )
            ),
            LineOf(Solve(past => [past.Onset.VerticalLevel, 1], row => row.Intensity))
        );
    }

    private static Line LineOf(double[] fit) => new(fit[0], fit[1]);
}
