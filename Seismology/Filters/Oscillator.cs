using static System.Math;

namespace TResq.Seismology.Filters;

/// <summary>A damped mass on moving ground, by Nigam and Jennings's exact step. Keep it in a field or an array: a copy moves by itself.</summary>
internal struct Oscillator
{
    private readonly double _a11, _a12, _a21, _a22, _before1, _before2, _now1, _now2, _stiffness, _damping;
    private double _ground;

    /// <param name="periodSeconds">Undamped.</param>
    /// <param name="damping">Under 1.</param>
    /// <param name="rateHz">Of the samples.</param>
    public Oscillator(double periodSeconds, double damping, double rateHz)
    {
        var (w, h, dt) = (2 * PI / periodSeconds, damping, 1 / rateHz);
        var wd = w * Sqrt(1 - h * h);
        var (e, s, c) = (Exp(-h * w * dt), Sin(wd * dt), Cos(wd * dt));
        (_stiffness, _damping) = (w * w, 2 * h * w);
        (_a11, _a12, _a21, _a22) = (e * (c + h * w * s / wd), e * s / wd, -e * w * w * s / wd, e * (c - h * w * s / wd));

        // The responses to a constant and to a ramp over one step.
        var (p1, p2) = ((_a11 - 1) / _stiffness, -_a12);
        (_now1, _now2) = (-(_damping * p1 / dt + p2 / dt + 1) / _stiffness, p1 / dt);
        (_before1, _before2) = (p1 - _now1, p2 - _now2);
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
            ground);
        return -(_stiffness * Displacement + _damping * Velocity);
    }
}
