using TResq.BuildingModels.Structures;

namespace TResq.BuildingModels.Analysis;

/// <summary>
/// Steps a building from rest by Newmark's average acceleration, with Newton's iteration on the initial stiffness
/// (Chopra, chapter 16).
/// </summary>
internal sealed class TimeHistory
{
    private const int MostIterations = 200;
    private const double Tolerance = 1e-7;

    private readonly Slab[] _slabs;
    private readonly double _rateHz;
    private readonly double[] _u;
    private readonly double[] _v;
    private readonly double[] _a;
    private readonly double[] _du;
    private readonly double[] _residual;
    private readonly double[] _first;
    private readonly double[] _second;
    private readonly double[] _ties;
    private readonly double[] _pivots;
    private double _ground;

    public TimeHistory(ShearBuilding building, double rateHz)
    {
        _slabs = [.. building.Slabs];
        _rateHz = rateHz;
        double[] Zeros() => new double[_slabs.Length + 1];
        _u = Zeros();
        _v = Zeros();
        _a = Zeros();
        _du = Zeros();
        _residual = Zeros();
        _first = Zeros();
        _second = Zeros();
        _ties = Zeros();
        _pivots = Zeros();

        // The effective stiffness is tridiagonal, and is eliminated once from the roof down.
        for (var i = _slabs.Length - 1; i >= 0; i--)
        {
            _ties[i] = _slabs[i].Spring.InitialKnPerM + 2 * rateHz * _slabs[i].DashpotKnSPerM;
            _pivots[i] =
                1
                / (
                    4 * rateHz * rateHz * _slabs[i].Tonnes
                    + _ties[i]
                    + _ties[i + 1] * (1 - _ties[i + 1] * _pivots[i + 1])
                );
        }
    }

    public double DisplacementM(int slab) => _u[slab];

    /// <summary>Absolute acceleration. Slab -1 is the ground.</summary>
    public double Gal(int slab) => 100 * (_ground + (slab < 0 ? 0 : _a[slab]));

    public void Step(double groundGal)
    {
        _ground = groundGal / 100;
        Array.Clear(_du);
        var iterations = 0;
        while (!Correct() && iterations < MostIterations)
        {
            iterations++;
        }

        for (var i = 0; i < _slabs.Length; i++)
        {
            var drift = Drift(_du, i);
            _first[i] = Slide(_slabs[i].Spring.First, _first[i], drift);
            _second[i] = Slide(_slabs[i].Spring.Second, _second[i], drift);
            (_u[i], _v[i], _a[i]) = (_u[i] + _du[i], 2 * _rateHz * _du[i] - _v[i], NextAcceleration(i));
        }
    }

    private static double Drift(double[] values, int i) => i == 0 ? values[0] : values[i] - values[i - 1];

    private static double Slide(Slider slider, double kn, double driftM) =>
        double.ClampNative(kn + slider.KnPerM * driftM, -slider.YieldKn, slider.YieldKn);

    private double NextAcceleration(int i) => 4 * _rateHz * (_rateHz * _du[i] - _v[i]) - _a[i];

    // Returns whether the correction was negligible.
    private bool Correct()
    {
        var above = 0.0;
        for (var i = _slabs.Length - 1; i >= 0; i--)
        {
            var slab = _slabs[i];
            var drift = Drift(_du, i);
            var shear =
                slab.Spring.LastKnPerM * (Drift(_u, i) + drift)
                + Slide(slab.Spring.First, _first[i], drift)
                + Slide(slab.Spring.Second, _second[i], drift)
                + slab.DashpotKnSPerM * (2 * _rateHz * drift - Drift(_v, i));
            _residual[i] =
                above
                - shear
                - slab.Tonnes * (_ground + NextAcceleration(i))
                + _ties[i + 1] * _pivots[i + 1] * _residual[i + 1];
            above = shear;
        }

        var change = 0.0;
        var changed = 0.0;
        var moved = 0.0;
        for (var i = 0; i < _slabs.Length; i++)
        {
            change = (_residual[i] + _ties[i] * change) * _pivots[i];
            _du[i] += change;
            changed = changed + Math.Abs(change);
            moved = moved + Math.Abs(_du[i]);
        }

        return changed <= Tolerance * moved + 1e-14;
    }
}
