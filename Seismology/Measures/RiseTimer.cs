using TResq.Seismology.Filters;

namespace TResq.Seismology.Measures;

/// <summary>
/// How long ago the present shaking began: when its envelope last lay under a thirtieth of its peak, or in the
/// background. It needs no picker, and starts anew when a far stronger shock follows a weak one.
/// </summary>
public sealed class RiseTimer(double rateHz)
{
    public const double LongestSeconds = 30;

    private const double Share = 1 / 30.0;
    private const double FramesPerSecond = 10;
    private const double LeastGal = 0.15;

    private readonly double[] _frames = new double[(int)(LongestSeconds * FramesPerSecond)];
    private readonly int _samplesPerFrame = Math.Max(1, (int)Math.Round(rateHz / FramesPerSecond));
    private FadingPeak _envelope = new(2, rateHz);
    private int _count;
    private int _newest = -1;
    private int _samples;
    private double _secondsAtFrame = LongestSeconds;

    public double Seconds => Math.Min(LongestSeconds, _secondsAtFrame + _samples / rateHz);

    public void Step(double gal)
    {
        _envelope.Step(gal);
        if (++_samples == _samplesPerFrame)
        {
            _samples = 0;
            _newest = (_newest + 1) % _frames.Length;
            _count = Math.Min(_count + 1, _frames.Length);
            _frames[_newest] = _envelope.Value;
            _secondsAtFrame = _envelope.Value < LeastGal ? LongestSeconds : Search();
        }
    }

    /// <summary>
    /// Takes the present for the background, as when a new earthquake sets in during the coda of the last.
    /// </summary>
    public void Restart() => _count = Math.Min(_count, (int)FramesPerSecond);

    private double Search()
    {
        var peakAgo = 0;
        var peak = 0.0;
        var least = double.MaxValue;
        for (var ago = 0; ago < _count; ago++)
        {
            var frame = Frame(ago);
            (peakAgo, peak) = frame > peak ? (ago, frame) : (peakAgo, peak);
            least = Math.Min(least, frame);
        }

        var level = Math.Max(peak * Share, Math.Min(2 * least, peak / 2));
        for (var ago = peakAgo; ago < _count; ago++)
        {
            if (Frame(ago) < level)
            {
                return ago * _samplesPerFrame / rateHz;
            }
        }

        return LongestSeconds;
    }

    private double Frame(int ago) => _frames[_newest >= ago ? _newest - ago : _newest - ago + _frames.Length];
}
