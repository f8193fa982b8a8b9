using TResq.Seismology.Filters;

namespace TResq.Seismology.Measures;

/// <summary>
/// The peak vertical displacement and the mean period of the first 3 s of P (Wu and Kanamori 2005). Make it, or restart
/// it, at the onset.
/// </summary>
internal sealed class PdTauC(double rateHz)
{
    private const double WindowSeconds = 3;
    private const double CornerHz = 0.075;

    private readonly int _windowSamples = (int)Math.Round(WindowSeconds * rateHz);
    private Oscillator _ground = AtRest(rateHz);
    private double _squaredDisplacements;
    private double _squaredVelocities;
    private int _seen;

    public double PdCm { get; private set; }

    /// <summary>0 while nothing has moved.</summary>
    public double TauCSeconds =>
        _squaredVelocities > 0 ? Math.Tau * Math.Sqrt(_squaredDisplacements / _squaredVelocities) : 0;

    /// <summary>The 3 s are over, and the values final.</summary>
    public bool Complete => _seen == _windowSamples;

    public void Step(double north, double east, double up)
    {
        if (Complete)
        {
            return;
        }

        _seen++;
        _ground.Step(up);
        PdCm = Math.Max(PdCm, Math.Abs(_ground.Displacement));
        _squaredDisplacements += _ground.Displacement * _ground.Displacement;
        _squaredVelocities += _ground.Velocity * _ground.Velocity;
    }

    public void Restart()
    {
        _ground = AtRest(rateHz);
        _seen = 0;
        PdCm = 0;
        _squaredDisplacements = 0;
        _squaredVelocities = 0;
    }

    // Two integrals and a two-pole Butterworth high-pass are, but for the sign, this oscillator.
    private static Oscillator AtRest(double rateHz) => new(1 / CornerHz, Math.Sqrt(0.5), rateHz);
}
