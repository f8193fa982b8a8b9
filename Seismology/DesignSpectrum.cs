using static System.Math;

namespace TResq.Seismology;

/// <summary>What an oscillator typically makes of an earthquake. Good to a factor of about two.</summary>
public static class DesignSpectrum
{
    /// <summary>Newmark and Hall's (1982) median spectrum, in gal. Damping is a ratio, such as 0.05.</summary>
    public static double ResponseGal(double groundGal, double pgv, double periodSeconds, double damping)
    {
        var byAcceleration = groundGal * Max(3.21 - 0.68 * Log(100 * damping), 1);
        var byVelocity = pgv * Max(2.31 - 0.41 * Log(100 * damping), 1) * Tau / periodSeconds;
        return Min(byAcceleration, byVelocity);
    }
}
