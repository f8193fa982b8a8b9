using static System.Math;

namespace TResq.Seismology.Locating;

/// <summary>What an onset's first second looks like, from least to most like an earthquake.</summary>
public enum OnsetVerdict
{
    Pending,

    /// <summary>A spike, a step or a knock: over at once. It counts for nothing.</summary>
    Impulse,

    /// <summary>
    /// Lasting, but slow to rise, sideways or shrill, as a train or an S wave is. It counts for nothing, unless it
    /// grows into a P wave.
    /// </summary>
    Rumble,

    /// <summary>
    /// Well out of the background, but otherwise a rumble. It makes no earthquake, and lends its time to one whose P
    /// wave is due.
    /// </summary>
    Faint,

    /// <summary>
    /// Half way to a P wave. It takes two to make an earthquake, unless long periods or an S wave follow.
    /// </summary>
    Doubtful,

    /// <summary>A P wave, enough by itself.</summary>
    PWave,
}

/// <summary>
/// Tells a P wave from local noise, by the ratio of components (Sato and Nakamura 2005), frequency (Iwata et al. 2015)
/// and shape.
/// </summary>
internal sealed class NoiseTest
{
    private const int Slices = 8;
    private const double LeastLasting = 0.12;
    private const double LeastDeepShare = 0.01;
    private const double Clear = 6;
    private const double Sudden = 20;

    private readonly double[] _peaks = new double[Slices];
    private readonly double _backgroundPower = 1e-10;
    private double _up;
    private double _horizontal;
    private double _low;
    private double _deep;
    private int _seen;

    public NoiseTest(ReadOnlySpan<Wave> before)
    {
        foreach (var wave in before)
        {
            _backgroundPower += wave.Low * wave.Low / before.Length;
        }
    }

    /// <summary>The weakest stretch of the second half, over the peak before it.</summary>
    private double Lasting =>
        Enumerable.Range(Slices / 2, Slices / 2).Min(slice => _peaks[slice] / _peaks[..slice].Max());

    /// <summary>Vertical over horizontal amplitude.</summary>
    private double Upright => Sqrt(_up / _horizontal);

    /// <summary>The share of the vertical's power that is under 15 Hz.</summary>
    private double LowShare => _low / _up;

    /// <summary>The share that is under 2 Hz.</summary>
    private double DeepShare => _deep / _up;

    /// <summary>Amplitude over the background's.</summary>
    private double Rise => Sqrt(_low / _seen / _backgroundPower);

    /// <summary>
    /// A great earthquake may begin slowly. So may a train, which is why this asks for more than a first second must
    /// show.
    /// </summary>
    public bool HasGrown =>
        this is { Verdict: OnsetVerdict.PWave, Rise: >= 12, LowShare: >= 0.5, DeepShare: >= LeastDeepShare };

    /// <summary>Far above the background, and with the long periods that nothing beside the station makes.</summary>
    public bool IsDeep => this is { Verdict: OnsetVerdict.PWave, Rise: >= Sudden, DeepShare: >= LeastDeepShare };

    public OnsetVerdict Verdict =>
        this switch
        {
            { Lasting: not >= LeastLasting } => OnsetVerdict.Impulse,
            { Rise: not >= Clear } or { Upright: < 0.4 } => OnsetVerdict.Rumble,

            // Traffic comes on gradually and has no long periods. An earthquake that matters is either sudden or has
            // them.
            { Rise: < Sudden, DeepShare: < LeastDeepShare } => OnsetVerdict.Faint,

            // Soft ground turns part of a P wave sideways, so a sudden one need not be as upright.
            { LowShare: >= 0.25 } and ({ Upright: >= 0.7 } or { Upright: >= 0.5, Rise: >= Sudden }) =>
                OnsetVerdict.PWave,
            { Upright: >= 0.5, LowShare: >= 0.1 } => OnsetVerdict.Doubtful,
            _ => OnsetVerdict.Faint,
        };

    /// <summary>Starts on the next stretch of motion, against the same background.</summary>
    public void Restart()
    {
        Array.Clear(_peaks);
        _up = 0;
        _horizontal = 0;
        _low = 0;
        _deep = 0;
        _seen = 0;
    }

    /// <param name="progress">From 0 at the onset to 1 at the verdict.</param>
    public void Step(double progress, in Wave wave)
    {
        ref var peak = ref _peaks[Min((int)(progress * Slices), Slices - 1)];
        peak = Max(peak, double.Hypot(wave.Up, wave.Horizontal));
        _up = _up + wave.Up * wave.Up;
        _horizontal = _horizontal + wave.Horizontal * wave.Horizontal;
        _low = _low + wave.Low * wave.Low;
        _deep += wave.Swing.Z * wave.Swing.Z;
        _seen++;
    }
}
