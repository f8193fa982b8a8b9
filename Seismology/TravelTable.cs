namespace TResq.Seismology;

/// <summary>
/// One wave's first arrivals, for quick look-up. It holds seconds per km of straight line, which varies slowly
/// even beside the source, on a grid that is even in the square roots of depth and distance.
/// </summary>
internal sealed class TravelTable
{
    private const double DeepestKm = 700;
    private const double FarthestKm = 2500;
    private const int Depths = 64;
    private const int Distances = 128;

    // Keeps the first row off the surface, where the straight line has no length.
    private const double ShallowestKm = 0.001;

    private readonly double[][] _slowness = new double[Depths + 1][];

    public TravelTable(VelocityProfile profile)
    {
        double[] distancesKm =
        [
            .. Enumerable
                .Range(0, Distances + 1)
                .Select(column => FarthestKm * column * column / (Distances * Distances)),
        ];
        for (var row = 0; row <= Depths; row++)
        {
            var depthKm = Math.Max(DeepestKm * row * row / (Depths * Depths), ShallowestKm);
            _slowness[row] = profile.FirstArrivals(depthKm, distancesKm);
            for (var column = 0; column <= Distances; column++)
            {
                _slowness[row][column] /= double.Hypot(depthKm, distancesKm[column]);
            }
        }
    }

    /// <summary>Beyond the table, the mean speed at its edge goes on.</summary>
    public double Seconds(double depthKm, double epicentralKm)
    {
        depthKm = Math.Max(depthKm, 0);
        epicentralKm = Math.Abs(epicentralKm);
        var (row, down) = Cell(depthKm / DeepestKm, Depths);
        var (column, along) = Cell(epicentralKm / FarthestKm, Distances);
        var upper = _slowness[row];
        var lower = _slowness[row + 1];
        var slowness = double.Lerp(
            double.Lerp(upper[column], upper[column + 1], along),
            double.Lerp(lower[column], lower[column + 1], along),
            down
        );
        return slowness * Math.Sqrt(depthKm * depthKm + epicentralKm * epicentralKm);
    }

    private static (int Index, double Fraction) Cell(double share, int cells)
    {
        var place = cells * Math.Sqrt(Math.Min(share, 1));
        var index = Math.Min((int)place, cells - 1);
        return (index, place - index);
    }
}
