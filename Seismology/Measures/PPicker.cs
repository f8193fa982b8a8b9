namespace TResq.Seismology.Measures;

/// <summary>Finds P onsets: the 1 to 15 Hz vertical's short-term power against its background (STA/LTA).</summary>
public sealed class PPicker(double rateHz)
{
    public const double LongestTriggerSeconds = 180;

    private const double LowHz = 1;
    private const double HighHz = 15;
    private const double ShortSeconds = 0.3;
    private const double LongSeconds = 20;
    private const double FollowingSeconds = 3;
    private const double EnvelopeSeconds = 2;
    private const double OnRatio = 6;
    private const double LeastGal = 0.02;

    // Until there is a background to compare with, only motion that no sound sensor's noise reaches is an onset.
    private const double WarmUpSeconds = 1;
    private const double WarmUpGal = 1.5;

    // A trigger ends when the power is back near what it was before, or is this share of its peak.
    private const double ShortestTriggerSeconds = 5;
    private const double OffRatio = 2;
    private const double FadedShare = 0.01;

    // An S wave's first swing may be vertical by chance, but not for this long.
    private const double LeadingSeconds = 0.1;

    private Band _north = new(LowHz, HighHz, rateHz);
    private Band _east = new(LowHz, HighHz, rateHz);
    private Band _up = new(LowHz, HighHz, rateHz);
    private double _short;
    private double _shortHorizontal;
    private double _background;
    private double _envelope;
    private double _envelopeBefore;
    private double _envelopePeak;
    private long _seen;
    private long _onset;
    private long _leading;
    private bool _armed = true;

    /// <summary>
    /// From an onset until its shaking has faded, and never for longer than <see cref="LongestTriggerSeconds"/> after
    /// the last onset.
    /// </summary>
    public bool Triggered { get; private set; }

    /// <summary>
    /// True at an onset. While triggered, only a new rise in which the vertical leads is one: a further earthquake, and
    /// not the S wave.
    /// </summary>
    public bool Step(double north, double east, double up)
    {
        var n = _north.Step(north);
        var e = _east.Step(east);
        var u = _up.Step(up);
        var vertical = u * u;
        var horizontal = n * n + e * e;
        _seen++;
        _short += (vertical - _short) * Share(ShortSeconds);
        _shortHorizontal += (horizontal - _shortHorizontal) * Share(ShortSeconds);

        var warming = _seen <= WarmUpSeconds * rateHz;
        var threshold = warming ? WarmUpGal * WarmUpGal : Math.Max(OnRatio * _background, LeastGal * LeastGal);
        _leading = _short > threshold && _short > _shortHorizontal ? _leading + 1 : 0;
        var onset = Triggered ? _armed && _leading > LeadingSeconds * rateHz : _short > threshold;
        if (onset)
        {
            // While warming up, the envelope is already mostly this earthquake.
            var before = warming ? Math.Min(_envelope, WarmUpGal * WarmUpGal) : _envelope;
            _envelopeBefore = Triggered ? _envelopeBefore : before;
            _envelopePeak = 0;
            Triggered = true;
            _armed = false;
            _onset = _seen;
        }

        // The background follows shaking and its decay quickly, so that an onset stands out from a coda.
        var memorySeconds = Triggered || _short * OnRatio < _background ? FollowingSeconds : LongSeconds;
        _background += ((warming ? vertical : _short) - _background) * Math.Max(Share(memorySeconds), 1.0 / _seen);
        _envelope += (vertical + horizontal - _envelope) * Math.Max(Share(EnvelopeSeconds), 1.0 / _seen);
        if (Triggered)
        {
            Follow((_seen - _onset) / rateHz);
        }

        return onset;
    }

    private void Follow(double seconds)
    {
        _envelopePeak = Math.Max(_envelopePeak, _envelope);
        _armed |= seconds > WarmUpSeconds && _short < _background;
        var faded = _envelope < Math.Max(OffRatio * _envelopeBefore, FadedShare * _envelopePeak);
        Triggered = seconds < LongestTriggerSeconds && !(faded && seconds >= ShortestTriggerSeconds);
    }

    private double Share(double seconds) => Math.Min(1, 1 / (seconds * rateHz));
}
