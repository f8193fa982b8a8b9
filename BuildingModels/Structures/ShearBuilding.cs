using MathNet.Numerics.LinearAlgebra;

namespace TResq.BuildingModels.Structures;

/// <summary>A slab, and the spring and dashpot under it.</summary>
public readonly record struct Slab(double Tonnes, Spring Spring, double DashpotKnSPerM = 0);

/// <summary>
/// A mode of small vibration. <paramref name="Participations"/> is its participation factor times its shape, by slab.
/// </summary>
public sealed record Mode(double PeriodSeconds, double Damping, double[] Participations);

/// <summary>A lumped-mass shear building, from the lowest slab up.</summary>
public sealed record ShearBuilding(IReadOnlyList<Slab> Slabs)
{
    public const double Gravity = 9.80665;

    /// <summary>From the longest period down.</summary>
    public IReadOnlyList<Mode> Modes()
    {
        var n = Slabs.Count;
        var roots = Vector<double>.Build.Dense(n, i => Math.Sqrt(Slabs[i].Tonnes));
        Matrix<double> OverMass(Func<Slab, double> of) => Matrix<double>.Build.Dense(n, n, (i, j) => (
                    i == j ? of(Slabs[i]) + (i + 1 < n ? of(Slabs[i + 1]) : 0)
                    : Math.Abs(i - j) == 1 ? -of(Slabs[Math.Max(i, j)])
                    : 0
                ) / (roots[i] * roots[j]));

        var eigen = OverMass(slab => slab.Spring.InitialKnPerM).Evd(Symmetricity.Symmetric);
        var damping = OverMass(slab => slab.DashpotKnSPerM);
        return
        [
            .. from i in Enumerable.Range(0, n)
            let omega = Math.Sqrt(eigen.EigenValues[i].Real)
            let shape = eigen.EigenVectors.Column(i)
            orderby omega
            select new Mode(
                Math.Tau / omega,
                shape * (damping * shape) / (2 * omega),
                (shape * roots * shape.PointwiseDivide(roots)).ToArray()
            ),
        ];
    }

    // Damping proportional to initial stiffness, C = (2h / w1) K.
    public ShearBuilding Damped(double ratio)
    {
        var seconds = ratio * Modes()[0].PeriodSeconds / Math.PI;
        return new([.. Slabs.Select(slab => slab with { DashpotKnSPerM = seconds * slab.Spring.InitialKnPerM })]);
    }

    /// <summary>
    /// On a base slab as heavy as the lowest one, over bilinear bearings whose period and damping are those after
    /// yield.
    /// </summary>
    public ShearBuilding Isolated(double periodSeconds, double yieldShear, double lastRatio, double damping)
    {
        var tonnes = Slabs.Sum(slab => slab.Tonnes) + Slabs[0].Tonnes;
        var omega = Math.Tau / periodSeconds;
        var bearings = Spring.Bilinear(tonnes * omega * omega / lastRatio, yieldShear * tonnes * Gravity, lastRatio);
        return new([new(Slabs[0].Tonnes, bearings, 2 * damping * tonnes * omega), .. Slabs]);
    }
}
