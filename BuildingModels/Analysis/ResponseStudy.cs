using MathNet.Numerics.Statistics;
using TResq.BuildingModels.Following;
using TResq.BuildingModels.Structures;
using TResq.Seismology;

namespace TResq.BuildingModels.Analysis;

/// <summary>Floor gal per cm/s at one PGV: the 16th, 50th and 84th percentiles over the motions.</summary>
internal readonly record struct Scatter(double Pgv, double Low, double Median, double High);

/// <summary>Shakes a building with every motion at every level of PGV, in both horizontal directions.</summary>
internal static class ResponseStudy
{
    private const double LeastRateHz = 200;

    public static IReadOnlyList<double> Levels { get; } = [1, 2, 5, 10, 15, 20, 30, 40, 50, 60, 80, 100];

    /// <summary>Each spot's curve. <paramref name="progress"/> is told the share done.</summary>
    public static IReadOnlyList<Scatter[]> Run(ShearBuilding building, IReadOnlyList<Spot> spots, IReadOnlyList<Motion> motions, Action<double>? progress, CancellationToken cancellation)
    {
        var (pgvs, done) = (motions.Select(MotionSuite.Pgv).ToList(), 0.0);
        var curves = spots.Select(_ => new Scatter[Levels.Count]).ToList();
        foreach (var (level, pgv) in Levels.Index())
        {
            List<double[]> peaks = [];
            foreach (var (i, motion) in motions.Index())
            {
                cancellation.ThrowIfCancellationRequested();
                peaks.Add(PeakGals(building, spots, motion, pgv / pgvs[i]));
                progress?.Invoke(++done / (Levels.Count * motions.Count));
            }

            foreach (var (spot, curve) in curves.Index())
            {
                var factors = peaks.ConvertAll(gals => gals[spot] / pgv);
                curve[level] = new(pgv, factors.Quantile(0.16), factors.Median(), factors.Quantile(0.84));
            }
        }

        return curves;
    }

    /// <summary>The peak of each spot's horizontal acceleration vector.</summary>
    public static double[] PeakGals(ShearBuilding building, IReadOnlyList<Spot> spots, Motion motion, double scale)
    {
        var parts = (int)Math.Ceiling(LeastRateHz / motion.RateHz);
        var rateHz = parts * motion.RateHz;
        FloorResponse?[] Mounts() => [.. spots.Select(spot => spot.Mount is { } mount ? new FloorResponse(FloorModes.One(mount.PeriodSeconds, mount.Damping, 1), rateHz) : null)];
        var (north, east, northMounts, eastMounts) = (new TimeHistory(building, rateHz), new TimeHistory(building, rateHz), Mounts(), Mounts());
        var (slabs, squares) = (spots.Select(spot => spot.Slab).ToArray(), new double[spots.Count]);
        for (var step = 0; step < (motion.Length - 1) * parts; step++)
        {
            var (i, share) = (step / parts, (double)(step % parts) / parts);
            north.Step(scale * double.Lerp(motion.North[i], motion.North[i + 1], share));
            east.Step(scale * double.Lerp(motion.East[i], motion.East[i + 1], share));
            for (var spot = 0; spot < slabs.Length; spot++)
            {
                var (n, e) = (north.Gal(slabs[spot]), east.Gal(slabs[spot]));
                (n, e) = (northMounts[spot]?.Step(n) ?? n, eastMounts[spot]?.Step(e) ?? e);
                squares[spot] = Math.Max(squares[spot], n * n + e * e);
            }
        }

        return Array.ConvertAll(squares, Math.Sqrt);
    }
}
