using static System.Math;

namespace TResq.Seismology.Filters;

/// <summary>
/// A damped mass on moving ground, by Nigam and Jennings's exact step. Keep it in a field or an array: a copy moves by
/// itself.
/// </summary>
public struct Oscillator
{
    private readonly double _a11;
    private readonly double _a12;
    private readonly double _a21;
    private readonly double _a22;
    private readonly double _before1;
    private readonly double _before2;
    private readonly double _now1;
    private readonly double _now2;
    private readonly double _stiffness;
    private readonly double _damping;
    private double _ground;

    /// <param name="periodSeconds">Undamped.</param>
    /// <param name="damping">Under 1.</param>
    /// <param name="rateHz">Of the samples.</param>
    public Oscillator(double periodSeconds, double damping, double rateHz)
    {
        var w = 2 * PI / periodSeconds;
        var h = damping;
        var dt = 1 / rateHz;
        var wd = w * Sqrt(1 - h * h);
        var e = Exp(-h * w * dt);
        var s = Sin(wd * dt);
        var c = Cos(wd * dt);
        _stiffness = w * w;
        _damping = 2 * h * w;
        _a11 = e * (c + h * w * s / wd);
        _a12 = e * s / wd;
        _a21 = -e * w * w * s / wd;
        _a22 = e * (c - h * w * s / wd);

        // The responses to a constant and to a ramp over one step.
        var p1 = (_a11 - 1) / _stiffness;
        var p2 = -_a12;
        _now1 = -(_damping * p1 / dt + p2 / dt + 1) / _stiffness;
        _now2 = p1 / dt;
        _before1 = p1 - _now1;
        _before2 = p2 - _now2;
    }

    /// <summary>Relative to the ground.</summary>
    public double Displacement { get; private set; }

    /// <summary>Relative to the ground.</summary>
    public double Velocity { get; private set; }

    /// <summary>A step's factors on the displacement, the velocity, and the ground before and now.</summary>
    public readonly double[] ToDisplacement => [_a11, _a12, _before1, _now1];

    /// <inheritdoc cref="ToDisplacement"/>
    public readonly double[] ToVelocity => [_a21, _a22, _before2, _now2];

    /// <summary>Takes the ground's acceleration, and returns the mass's absolute acceleration.</summary>
    public double Step(double ground)
    {
        (Displacement, Velocity, _ground) = (
            _a11 * Displacement + _a12 * Velocity + _before1 * _ground + _now1 * ground,
            _a21 * Displacement + _a22 * Velocity + _before2 * _ground + _now2 * ground,
            ground
        );
        return -(_stiffness * Displacement + _damping * Velocity);
    }
}
