using MathNet.Numerics.LinearAlgebra;
using TResq.BuildingModels.Following;
using TResq.BuildingModels.Structures;
using Complex = System.Numerics.Complex;

namespace TResq.BuildingModels.Analysis;

/// <summary>A raised floor or equipment mount, too light to move its slab.</summary>
public sealed record Mount(double PeriodSeconds, double Damping);

/// <summary>Where equipment stands. Slab -1 is the ground.</summary>
public sealed record Spot(int Slab, Mount? Mount = null)
{
    private const int MostModes = 9;
    private const int Frequencies = 600;
    private const double ShortestSeconds = 0.02;
    private const double LowestHz = 0.05;
    private const double HighestHz = 25;
    private const double Ridge = 0.01;

    /// <summary>
    /// The spot's small vibration as a sum of oscillators. No modes means that it moves with the ground.
    /// </summary>
    public FloorModes Follow(IReadOnlyList<Mode> building)
    {
        List<FloorMode> modes =
            Slab < 0
                ? []
                :
                [
                    .. building
                        .Where(mode => mode.PeriodSeconds >= ShortestSeconds)
                        .Take(MostModes)
                        .Select(mode => new FloorMode(
                            mode.PeriodSeconds,
                            Math.Clamp(mode.Damping, 0.005, 0.95),
                            mode.Participations[Slab]
                        )),
                ];
        if (Mount is { } mount)
        {
            modes = modes.Count == 0 ? [new(mount.PeriodSeconds, mount.Damping, 1)] : Through(mount, modes);
        }

        return new(modes, 1 - modes.Sum(mode => mode.Participation));
    }

    // Oscillators in series are not exactly a sum of oscillators, so the shares are fitted to the transfer function.
    // Two more, between the mount and the nearest mode, carry the case of a mount tuned to the building.
    private static List<FloorMode> Through(Mount mount, List<FloorMode> slab)
    {
        var own = new FloorMode(mount.PeriodSeconds, mount.Damping, 0);
        var nearest = slab.MinBy(mode => Math.Abs(Math.Log(mode.PeriodSeconds / own.PeriodSeconds)));
        var between = Math.Sqrt(own.Damping * nearest.Damping);
        FloorMode Beside(double sign) =>
            new(Math.Sqrt(own.PeriodSeconds * nearest.PeriodSeconds) * Math.Exp(sign * between / 2), between, 0);
        List<FloorMode> basis = [.. slab, own, Beside(1), Beside(-1)];
        var hertz = Enumerable
            .Range(0, Frequencies)
            .Select(i => LowestHz * Math.Pow(HighestHz / LowestHz, (double)i / Frequencies))
            .ToList();
        Vector<double> Sampled(Func<double, Complex> of) =>
            Vector<double>.Build.DenseOfEnumerable(hertz.Select(of).SelectMany(z => new[] { z.Real, z.Imaginary }));

        var wanted = Sampled(hz =>
            Transfer(own, hz)
                * slab.Aggregate(Complex.One, (sum, mode) => sum + mode.Participation * (Transfer(mode, hz) - 1))
            - 1
        );
        var columns = Matrix<double>.Build.DenseOfColumnVectors(
            basis.Select(mode => Sampled(hz => Transfer(mode, hz) - 1))
        );
        var shares = (
            columns.TransposeThisAndMultiply(columns) + Ridge * Matrix<double>.Build.DenseIdentity(basis.Count)
        ).Solve(columns.TransposeThisAndMultiply(wanted));
        return [.. basis.Select((mode, i) => mode with { Participation = shares[i] })];
    }

    private static Complex Transfer(FloorMode mode, double hz)
    {
        var ratio = hz * mode.PeriodSeconds;
        var support = new Complex(1, 2 * mode.Damping * ratio);
        return support / (support - ratio * ratio);
    }
}
