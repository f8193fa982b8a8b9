using TResq.Seismology.Filters;

namespace TResq.Seismology.Measures;

/// <summary>
/// Finds the S wave after a P onset: the horizontal velocity leads the vertical, and has outgrown its own last seconds.
/// Velocity, since the S wave is lower in pitch than the P wave's coda.
/// </summary>
public sealed class SPicker(double rateHz)
{
    public const double EarliestSeconds = 1;
    public const double LatestSeconds = 60;

    private const double LowestHz = 0.5;
    private const double CornerHz = 1;
    private const double PresentSeconds = 0.7;
    private const double PastSeconds = 3;

    // Of powers.
    private const double OverVertical = 3;
    private const double OverPast = 2;

    private readonly Biquad[] _steady = [.. Enumerable.Repeat(Biquad.HighPass(LowestHz, rateHz), 3)];
    private readonly FadingSum[] _velocity = [.. Enumerable.Repeat(new FadingSum(CornerHz, rateHz), 3)];
    private FadingMean _horizontal;
    private FadingMean _vertical;
    private FadingMean _past;
    private long _samples = -1;

    /// <summary>Call at each P onset.</summary>
    public void Begin()
    {
        _samples = 0;
        _horizontal = new(PresentSeconds, rateHz);
        _vertical = new(PresentSeconds, rateHz);
        _past = new(PastSeconds, rateHz);
    }

    /// <summary>
    /// True once after each onset: at the S wave, or at <see cref="LatestSeconds"/> where none was seen.
    /// </summary>
    public bool Step(double north, double east, double up)
    {
        var n = Velocity(0, north);
        var e = Velocity(1, east);
        var u = Velocity(2, up);
        if (_samples < 0)
        {
            return false;
        }

        var seconds = ++_samples / rateHz;
        var horizontal = _horizontal.Step(n * n + e * e);
        var vertical = _vertical.Step(u * u);
        var past = _past.Step(n * n + e * e);

        // The means start from nothing at the onset, so each is divided by how far it has filled.
        var found =
            seconds >= LatestSeconds
            || (
                seconds >= EarliestSeconds
                && horizontal >= OverVertical * vertical
                && horizontal / (1 - Math.Exp(-seconds / PresentSeconds))
                    >= OverPast * past / (1 - Math.Exp(-seconds / PastSeconds))
            );
        _samples = found ? -1 : _samples;
        return found;
    }

    private double Velocity(int channel, double gal) => _velocity[channel].Step(_steady[channel].Step(gal));
}
