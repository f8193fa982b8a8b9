using TResq.Seismology.Filters;
using TResq.Seismology.Measures;

namespace TResq.Seismology.Locating;

/// <summary>One sample, in each band that an onset is judged by.</summary>
/// <param name="Up">Vertical gal over 1 Hz.</param>
/// <param name="Horizontal">Horizontal gal over 1 Hz.</param>
/// <param name="Low">Vertical gal at 1 to 15 Hz.</param>
/// <param name="High">Vertical gal at 10 to 20 Hz.</param>
/// <param name="Felt">Vertical gal through the intensity filter.</param>
/// <param name="Swing">North, east and up at 1 to 2 Hz.</param>
/// <param name="ShortCm">Displacement's length at periods under 2 s.</param>
/// <param name="LongCm">Displacement's length at periods under 6 s.</param>
public readonly record struct Wave(
    float Up,
    float Horizontal,
    float Low,
    float High,
    float Felt,
    System.Numerics.Vector3 Swing,
    float ShortCm,
    float LongCm
);

/// <summary>Splits offset-free acceleration into those bands.</summary>
internal sealed class WaveFilters(double rateHz)
{
    private const double ShortHz = 0.5;
    private const double LongHz = 1 / 6.0;

    private readonly IntensityFilter _felt = new(rateHz);
    private Axis _north = new(rateHz);
    private Axis _east = new(rateHz);
    private Axis _up = new(rateHz);
    private Band _low = new(1, 15, rateHz);
    private Band _high = new(10, 20, rateHz);

    public Wave Step(double north, double east, double up)
    {
        var n = _north.Step(north);
        var e = _east.Step(east);
        var u = _up.Step(up);
        return new(
            (float)u.Gal,
            Length(n.Gal, e.Gal, 0),
            (float)_low.Step(up),
            (float)_high.Step(up),
            (float)_felt.Step(up),
            new((float)n.Swing, (float)e.Swing, (float)u.Swing),
            Length(n.ShortCm, e.ShortCm, u.ShortCm),
            Length(n.LongCm, e.LongCm, u.LongCm)
        );
    }

    private static float Length(double x, double y, double z) => (float)Math.Sqrt(x * x + y * y + z * z);

    private struct Axis(double rateHz)
    {
        private Biquad _gal = Biquad.HighPass(1, rateHz);
        private Biquad _swing = Biquad.LowPass(2, rateHz);
        private Biquad _drift = Biquad.HighPass(0.075, rateHz);

        // Above its corner, a second-order low-pass over the corner's ω² is a double integration.
        private Biquad _short = Biquad.LowPass(ShortHz, rateHz);
        private Biquad _long = Biquad.LowPass(LongHz, rateHz);

        public (double Gal, double Swing, double ShortCm, double LongCm) Step(double sample)
        {
            var gal = _gal.Step(sample);
            var steady = _drift.Step(sample);
            return (
                gal,
                _swing.Step(gal),
                _short.Step(steady) / (Math.Tau * Math.Tau * ShortHz * ShortHz),
                _long.Step(steady) / (Math.Tau * Math.Tau * LongHz * LongHz)
            );
        }
    }
}
