using System.Numerics;
using System.Runtime.InteropServices;

namespace TResq.Seismology.Filters;

/// <summary>
/// Oscillators of many periods on the same ground, stepped several at once. Each moves as an <see cref="Oscillator"/>
/// does.
/// </summary>
internal sealed class OscillatorBank
{
    private readonly Row[] _toDisplacement;
    private readonly Row[] _toVelocity;
    private readonly Vector<double>[] _displacements;
    private readonly Vector<double>[] _velocities;
    private readonly int _count;
    private double _ground;

    public OscillatorBank(IEnumerable<double> periodsSeconds, double damping, double rateHz)
    {
        var all = periodsSeconds.Select(period => new Oscillator(period, damping, rateHz)).ToList();
        var groups = all.Chunk(Vector<double>.Count).ToList();
        _toDisplacement = [.. groups.Select(group => Row.Of([.. group.Select(one => one.ToDisplacement)]))];
        _toVelocity = [.. groups.Select(group => Row.Of([.. group.Select(one => one.ToVelocity)]))];
        _count = all.Count;
        _displacements = new Vector<double>[groups.Count];
        _velocities = new Vector<double>[groups.Count];
    }

    /// <summary>Takes the ground's acceleration, and returns each mass's velocity relative to the ground.</summary>
    public ReadOnlySpan<double> Step(double ground)
    {
        Vector<double> before = new(_ground);
        Vector<double> now = new(ground);
        for (var i = 0; i < _velocities.Length; i++)
        {
            ref readonly Row d = ref _toDisplacement[i];
            ref readonly Row v = ref _toVelocity[i];
            var displacement = _displacements[i];
            var velocity = _velocities[i];
            _displacements[i] = d.Displacement * displacement + d.Velocity * velocity + d.Before * before + d.Now * now;
            _velocities[i] = v.Displacement * displacement + v.Velocity * velocity + v.Before * before + v.Now * now;
        }

        _ground = ground;
        return MemoryMarshal.Cast<Vector<double>, double>(_velocities.AsSpan())[.._count];
    }

    private readonly record struct Row(
        Vector<double> Displacement,
        Vector<double> Velocity,
        Vector<double> Before,
        Vector<double> Now
    )
    {
        public static Row Of(double[][] rows)
        {
            Vector<double> Column(int column) =>
                new([.. rows.Select(row => row[column]), .. new double[Vector<double>.Count]], 0);
            return new(Column(0), Column(1), Column(2), Column(3));
        }
    }
}
