using TResq.Protection.Description;
using TResq.Seismology;
using TResq.Seismology.Filters;

namespace TResq.Protection.Waveforms;

/// <summary>The Taisei paper's on-site method on a waveform: equation 2 on the three-component peak since the onset, and then equation 3.</summary>
internal sealed class PublishedRule(double rateHz)
{
    // The S wave has come when the horizontals have twice the amplitude of the P phase so far and of the vertical.
    private const double SPowerRatio = 4, EarliestSSeconds = 1, LatestSSeconds = 60;

    private FadingMean _horizontal = new(0.3, rateHz), _vertical = new(0.3, rateHz), _horizontalBefore = new(3, rateHz);
    private long _samples;
    private double _peakGal;
    private bool _following, _inS;

    /// <summary>In cm/s; 0 with no earthquake.</summary>
    public double Pgv { get; private set; }

    public void Step(double north, double east, double up, bool onset, bool triggered, PPhase phase)
    {
        var horizontal = north * north + east * east;
        _horizontal.Step(horizontal);
        _vertical.Step(up * up);
        _horizontalBefore.Step(horizontal);
        if (onset)
        {
            (_following, _inS, _samples, _peakGal) = (true, false, 0, 0);
        }

        _following &= triggered;
        if (!_following)
        {
            Pgv = 0;
            return;
        }

        var (seconds, gal) = (_samples++ / rateHz, Math.Sqrt(horizontal + up * up));
        var switches = !_inS && (phase == PPhase.Whole ? IsS(seconds) : seconds >= TaiseiEquations.PWaveSeconds);
        if (switches || gal > _peakGal)
        {
            (_inS, _peakGal) = (_inS || switches, Math.Max(_peakGal, gal));
            Pgv = _inS ? TaiseiEquations.PgvFromPeak(_peakGal) : TaiseiEquations.PgvFromPWave(_peakGal);
        }
    }

    private bool IsS(double seconds) => seconds >= LatestSSeconds || (seconds >= EarliestSSeconds
        && _horizontal.Value >= SPowerRatio * _vertical.Value
        && _horizontal.Value >= SPowerRatio / 2 * _horizontalBefore.Value / (1 - Math.Exp(-seconds / 3)));
}
