using static System.Math;

namespace TResq.Seismology.Locating;

/// <summary>What an onset's first second looks like, from least to most like an earthquake.</summary>
internal enum Verdict
{
    Pending,

    /// <summary>A spike, a step or a knock: over at once. It counts for nothing.</summary>
    Impulse,

    /// <summary>Lasting, but sideways or shrill, as a train or an S wave is. It may time an earthquake that others have found.</summary>
    Rumble,

    /// <summary>Like a P wave, but faint or slow to rise. It takes two to make an earthquake.</summary>
    Faint,

    /// <summary>A P wave, enough by itself.</summary>
    PWave,
}

/// <summary>Tells a P wave from local noise, by the ratio of components (Sato and Nakamura 2005), frequency (Iwata et al. 2015) and shape.</summary>
internal sealed class NoiseTest
{
    private const int Slices = 8;
    private const double LeastLasting = 0.12, LeastUpright = 0.7, LeastLowShare = 0.25, LeastRise = 4;

    private readonly double[] _peaks = new double[Slices];
    private readonly double _backgroundPower = 1e-10;
    private double _up, _horizontal, _low;
    private int _seen;

    public NoiseTest(ReadOnlySpan<Wave> before)
    {
        foreach (var wave in before)
        {
            _backgroundPower += wave.Low * wave.Low / before.Length;
        }
    }

    /// <summary>The weakest stretch of the second half, over the peak.</summary>
    public double Lasting => _peaks[(Slices / 2)..].Min() / _peaks.Max();

    /// <summary>Vertical over horizontal amplitude.</summary>
    public double Upright => Sqrt(_up / _horizontal);

    /// <summary>The share of the vertical's power that is under 15 Hz.</summary>
    public double LowShare => _low / _up;

    /// <summary>Amplitude over the background's.</summary>
    public double Rise => Sqrt(_low / _seen / _backgroundPower);

    public Verdict Verdict =>
        !(Lasting >= LeastLasting) ? Verdict.Impulse
        : !(Upright >= LeastUpright && LowShare >= LeastLowShare) ? Verdict.Rumble
        : Rise >= LeastRise ? Verdict.PWave : Verdict.Faint;

    /// <param name="progress">From 0 at the onset to 1 at the verdict.</param>
    public void Step(double progress, in Wave wave)
    {
        ref var peak = ref _peaks[Min((int)(progress * Slices), Slices - 1)];
        peak = Max(peak, double.Hypot(wave.Up, wave.Horizontal));
        (_up, _horizontal, _low) = (_up + wave.Up * wave.Up, _horizontal + wave.Horizontal * wave.Horizontal, _low + wave.Low * wave.Low);
        _seen++;
    }
}
