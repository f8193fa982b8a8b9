using TResq.Seismology.Filters;

namespace TResq.Seismology.Measures;

/// <summary>
/// JMA's long-period ground motion class: the largest absolute velocity response over 1.6 to 7.8 s, at 5 % damping.
/// </summary>
public sealed class LongPeriodMeter(double rateHz)
{
    private const int Periods = 32;
    private const double ShortestSeconds = 1.6;
    private const double PeriodStepSeconds = 0.2;
    private const double Damping = 0.05;
    private const double BlockSeconds = 10;

    private readonly OscillatorBank _north = Bank(rateHz);
    private readonly OscillatorBank _east = Bank(rateHz);
    private readonly int _blockSamples = (int)Math.Ceiling(BlockSeconds * rateHz);
    private Biquad _northGal = Biquad.HighPass(GroundVelocity.CornerHz, rateHz);
    private Biquad _eastGal = Biquad.HighPass(GroundVelocity.CornerHz, rateHz);
    private Biquad _northVelocity = GroundVelocity.Filter(rateHz);
    private Biquad _eastVelocity = GroundVelocity.Filter(rateHz);
    private double _squaredPeak;
    private double _squaredPeakBefore;
    private int _inBlock;

    /// <summary>The horizontal vector in cm/s: its peak of the last 10 to 20 s.</summary>
    public double Sva => Math.Sqrt(Math.Max(_squaredPeak, _squaredPeakBefore));

    /// <summary>From 0 to 4.</summary>
    public int Class => ClassOf(Sva);

    public static int ClassOf(double sva) =>
        sva switch
        {
            >= 100 => 4,
            >= 50 => 3,
            >= 15 => 2,
            >= 5 => 1,
            _ => 0,
        };

    public void Step(double north, double east, double up)
    {
        if (_inBlock++ == _blockSamples)
        {
            _inBlock = 1;
            _squaredPeakBefore = _squaredPeak;
            _squaredPeak = 0;
        }

        ReadOnlySpan<double> norths = _north.Step(_northGal.Step(north));
        ReadOnlySpan<double> easts = _east.Step(_eastGal.Step(east));
        var northVelocity = _northVelocity.Step(north);
        var eastVelocity = _eastVelocity.Step(east);
        for (var period = 0; period < Periods; period++)
        {
            var n = norths[period] + northVelocity;
            var e = easts[period] + eastVelocity;
            if (n * n + e * e > _squaredPeak)
            {
                _squaredPeak = n * n + e * e;
            }
        }
    }

    private static OscillatorBank Bank(double rateHz) =>
        new(Enumerable.Range(0, Periods).Select(i => ShortestSeconds + i * PeriodStepSeconds), Damping, rateHz);
}
