using System.Numerics;
using static System.Math;

namespace TResq.Seismology.Locating;

/// <summary>One station's trigger, and what the motion since its onset has shown.</summary>
public sealed class Onset
{
    public const double JudgedSeconds = 0.9;
    public const double FollowedSeconds = 150;

    public const double CSeconds = 0.5;
    public const double BSeconds = 2;
    public const double LongestRiseSeconds = 15;
    public const double LongestPSeconds = 20;

    private const double ShortestSwingSeconds = 0.2;
    private const double AzimuthSeconds = 0.6;
    private const double PeakSeconds = 3;
    private const double StepSeconds = 0.25;
    private const double LeastGal = 1e-4;
    private const double LeastCm = 1e-6;

    // Long periods drown in a sensor's drift, so they count only well clear of it.
    private const double ClearOfDrift = 8;

    private readonly double _rateHz;
    private readonly double _driftCm;
    private readonly List<float> _peaksCm = [];
    private readonly NoiseTest _test;
    private int _seen;
    private double _envelope;
    private double _peakCm = LeastCm;
    private double _feltGal = LeastGal;
    private double _ty;
    private double _tt;
    private double _t;
    private double _z;
    private double _tz;
    private double _upPower;
    private double _horizontalPower;
    private double _pPower;
    private double _lastSwing;
    private double _judgedSeconds;
    private double _revisedSeconds;
    private Vector3 _byNorth;
    private Vector3 _byEast;
    private Vector3 _byUp;

    /// <param name="before">The motion that led up to the onset.</param>
    public Onset(double time, double triggered, double rateHz, ReadOnlySpan<Wave> before)
    {
        Time = time;
        Triggered = triggered;
        _rateHz = rateHz;
        _test = new(before);
        foreach (var wave in before)
        {
            _driftCm = Max(_driftCm, wave.LongCm);
        }
    }

    /// <summary>When the wave arrived, as an <see cref="Instant"/>.</summary>
    public double Time { get; }

    /// <summary>When the picker noticed it.</summary>
    public double Triggered { get; }

    public double Seconds => _seen / _rateHz;

    /// <summary>How long after the onset the motion grew and turned sideways, as it does at the S wave.</summary>
    public double? SSeconds { get; private set; }

    public OnsetVerdict Verdict { get; private set; }

    /// <summary>How long it was a rumble before it grew. The time and the shape of such an onset say little.</summary>
    public double SlowSeconds { get; private set; }

    /// <summary>The trigger, put off by as long as its present verdict came after its first.</summary>
    public double Noticed => Triggered + _revisedSeconds;

    /// <summary>The slope, in gal/s, of the envelope's first 0.5 s.</summary>
    public double? LogC { get; private set; }

    /// <summary>B of B t exp(-A t), fitted to the envelope's first 2 s.</summary>
    public double? LogB { get; private set; }

    /// <summary>Toward the source, in radians clockwise from north.</summary>
    public double? BackAzimuth { get; private set; }

    /// <summary>The vertical's peak of the first 3 s.</summary>
    public double PeakGal { get; private set; }

    /// <summary>The P wave's vertical peak through the intensity filter, as 2 log gal.</summary>
    public double VerticalLevel => 2 * Log10(_feltGal);

    /// <summary>The peak displacement within so long of the onset, and before the S wave.</summary>
    public double PDisplacementCm(double seconds) => DisplacementCm(Min(seconds, SSeconds ?? seconds) - StepSeconds);

    /// <summary>The peak displacement within so long of the onset, or so far.</summary>
    public double DisplacementCm(double seconds) =>
        Max(0, seconds) / StepSeconds < _peaksCm.Count ? _peaksCm[Max(0, (int)(seconds / StepSeconds))] : _peakCm;

    /// <param name="overtaken">A later onset may be a P wave, and the growth is then that one's.</param>
    public void Step(in Wave wave, bool overtaken = false)
    {
        var t = ++_seen / _rateHz;
        _peakCm = Max(_peakCm, wave.LongCm > ClearOfDrift * _driftCm ? Max(wave.LongCm, wave.ShortCm) : wave.ShortCm);
        if (t >= (_peaksCm.Count + 1) * StepSeconds)
        {
            _peaksCm.Add((float)_peakCm);
        }

        if (SSeconds is null && t < LongestPSeconds)
        {
            FollowPWave(t, wave);
        }

        if (Verdict is not (OnsetVerdict.Impulse or OnsetVerdict.PWave) && t < LongestRiseSeconds)
        {
            Judge(t, wave, overtaken);
        }

        if (t > PeakSeconds)
        {
            return;
        }

        PeakGal = Max(PeakGal, Abs(wave.Low));
        FitEnvelope(t, wave.High);
        if (BackAzimuth is null)
        {
            _byNorth = _byNorth + wave.Swing * wave.Swing.X;
            _byEast = _byEast + wave.Swing * wave.Swing.Y;
            _byUp = _byUp + wave.Swing * wave.Swing.Z;

            // The window ends with the first swing (Noda et al. 2012).
            BackAzimuth =
                t >= AzimuthSeconds || (t >= ShortestSwingSeconds && wave.Swing.Z * _lastSwing < 0)
                    ? PrincipalDirection()
                    : null;
            _lastSwing = wave.Swing.Z;
        }
    }

    private void Judge(double t, in Wave wave, bool overtaken)
    {
        _test.Step((t - _judgedSeconds) / JudgedSeconds, wave);
        if (t < _judgedSeconds + JudgedSeconds)
        {
            return;
        }

        var was = Verdict;
        Verdict = was switch
        {
            OnsetVerdict.Pending => _test.Verdict,
            _ when overtaken => was,
            OnsetVerdict.Doubtful when _test.IsDeep || (SlowSeconds == 0 && SSeconds > BSeconds) => OnsetVerdict.PWave,
            OnsetVerdict.Rumble or OnsetVerdict.Faint when _test.HasGrown => OnsetVerdict.Doubtful,
            _ => was,
        };
        if (Verdict != was)
        {
            _revisedSeconds = _judgedSeconds;
            SlowSeconds = was == OnsetVerdict.Rumble ? _judgedSeconds : SlowSeconds;
        }

        _judgedSeconds = t;
        _test.Restart();
    }

    private void FollowPWave(double t, in Wave wave)
    {
        const double MemorySeconds = 0.2;
        const double SidewaysPower = 4;
        var share = 1 / (MemorySeconds * _rateHz);
        _upPower += (wave.Up * wave.Up - _upPower) * share;
        _horizontalPower += (wave.Horizontal * wave.Horizontal - _horizontalPower) * share;
        _pPower = Max(_pPower, _upPower);
        _feltGal = Max(_feltGal, Abs(wave.Felt));
        SSeconds = t > JudgedSeconds && _horizontalPower > SidewaysPower * _pPower ? t : null;
    }

    // Least squares on the running maximum: y = C t (Yamamoto et al. 2012), and ln(y / t) = ln B - A t (Odaka et al.
    // 2003).
    private void FitEnvelope(double t, double gal)
    {
        _envelope = Max(_envelope, Max(Abs(gal), LeastGal));
        var z = Log10(_envelope / t);
        _ty = _ty + t * _envelope;
        _tt = _tt + t * t;
        _t = _t + t;
        _z = _z + z;
        _tz = _tz + t * z;
        LogC ??= t >= CSeconds ? Log10(_ty / _tt) : null;
        LogB ??= t >= BSeconds ? (_z * _tt - _t * _tz) / (_seen * _tt - _t * _t) : null;
    }

    // The covariance's leading eigenvector, by power iteration. Turned upward, it points away from the source.
    private double PrincipalDirection()
    {
        var axis = Vector3.UnitZ;
        var scale = Max(_byNorth.X + _byEast.Y + _byUp.Z, 1e-30f);
        for (var pass = 0; pass < 12; pass++)
        {
            axis = (_byNorth * axis.X + _byEast * axis.Y + _byUp * axis.Z) / scale;
        }

        return Atan2(-axis.Y, -axis.X);
    }
}
