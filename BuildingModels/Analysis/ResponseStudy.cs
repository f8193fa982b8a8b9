using MathNet.Numerics.Statistics;
using TResq.BuildingModels.Following;
using TResq.BuildingModels.Structures;
using TResq.Seismology;

namespace TResq.BuildingModels.Analysis;

/// <summary>Floor gal per cm/s at one PGV: the 16th, 50th and 84th percentiles over the motions.</summary>
public readonly record struct Scatter(double Pgv, double Low, double Median, double High);

/// <summary>Shakes a building with every motion at every level of PGV, in both horizontal directions.</summary>
public static class ResponseStudy
{
    private const double LeastRateHz = 200;

    public static IReadOnlyList<double> Levels { get; } = [1, 2, 5, 10, 15, 20, 30, 40, 50, 60, 80, 100];

    /// <summary>Each spot's curve. <paramref name="progress"/> is told the share done.</summary>
    public static IReadOnlyList<Scatter[]> Run(
        ShearBuilding building,
        IReadOnlyList<Spot> spots,
        IReadOnlyList<Motion> motions,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        var pgvs = motions.Select(MotionSuite.Pgv).ToList();
        var done = 0.0;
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
        FloorResponse?[] Mounts() =>
            [
                .. spots.Select(spot =>
                    spot.Mount is { } mount
                        ? new FloorResponse(FloorModes.One(mount.PeriodSeconds, mount.Damping, 1), rateHz)
                        : null
                ),
            ];
        var north = new TimeHistory(building, rateHz);
        var east = new TimeHistory(building, rateHz);
        var northMounts = Mounts();
        var eastMounts = Mounts();
        var slabs = spots.Select(spot => spot.Slab).ToArray();
        var squares = new double[spots.Count];
        for (var step = 0; step < (motion.Length - 1) * parts; step++)
        {
            var i = step / parts;
            var share = (double)(step % parts) / parts;
            north.Step(scale * double.Lerp(motion.North[i], motion.North[i + 1], share));
            east.Step(scale * double.Lerp(motion.East[i], motion.East[i + 1], share));
            for (var spot = 0; spot < slabs.Length; spot++)
            {
                var n = north.Gal(slabs[spot]);
                var e = east.Gal(slabs[spot]);
                n = northMounts[spot]?.Step(n) ?? n;
                e = eastMounts[spot]?.Step(e) ?? e;
                squares[spot] = Math.Max(squares[spot], n * n + e * e);
            }
        }

        return Array.ConvertAll(squares, Math.Sqrt);
    }
}
