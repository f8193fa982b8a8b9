using TResq.Plants.Description;
using TResq.Seismology;
using TResq.Seismology.Measures;

namespace TResq.Prediction.Waveforms;

/// <summary>
/// The Taisei paper's on-site method on a waveform: equation 2 on the three-component peak since the onset, and then
/// equation 3.
/// </summary>
internal sealed class PublishedRule(double rateHz)
{
    private readonly SPicker _sPicker = new(rateHz);
    private long _samples;
    private double _peakGal;
    private bool _following;
    private bool _inS;

    /// <summary>In cm/s; 0 with no earthquake.</summary>
    public double Pgv { get; private set; }

    public void Step(double north, double east, double up, bool onset, bool triggered, PPhase phase)
    {
        if (onset)
        {
            _following = true;
            _inS = false;
            _samples = 0;
            _peakGal = 0;
            _sPicker.Begin();
        }

        var sWave = _sPicker.Step(north, east, up);
        _following &= triggered;
        if (!_following)
        {
            Pgv = 0;
            return;
        }

        var seconds = _samples++ / rateHz;
        var gal = Math.Sqrt(north * north + east * east + up * up);
        var switches = !_inS && (phase == PPhase.Whole ? sWave : seconds >= TaiseiEquations.PWaveSeconds);
        if (switches || gal > _peakGal)
        {
            _inS = _inS || switches;
            _peakGal = Math.Max(_peakGal, gal);
            Pgv = _inS ? TaiseiEquations.PgvFromPeak(_peakGal) : TaiseiEquations.PgvFromPWave(_peakGal);
        }
    }
}
