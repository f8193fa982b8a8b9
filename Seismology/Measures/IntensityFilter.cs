using TResq.Seismology.Filters;

namespace TResq.Seismology.Measures;

/// <summary>
/// The causal approximation of JMA's intensity filter, for one component (Kunugi et al. 2013, Zisin 65, 223-230).
/// </summary>
internal sealed class IntensityFilter
{
    private const double Gain = 1.262;

    // The 30 Hz section is unstable under 77 samples a second and rings just above, so a slower stream's samples are
    // repeated.
    private const double LeastRateHz = 99;

    private readonly Biquad[] _sections;
    private readonly int _repeats;

    public IntensityFilter(double rateHz)
    {
        _repeats = (int)Math.Ceiling(LeastRateHz / rateHz);
        var r = rateHz * _repeats;
        var w0 = Math.Tau * 0.45;
        var w1 = Math.Tau * 7;
        var above = Q(1, 0.5);
        var below = Q(0.75, 0.5);
        _sections =
        [
            new(
                4 * r * r + 2 * w1 * r,
                -8 * r * r,
                4 * r * r - 2 * w1 * r,
                8 * r * r + (4 * w0 + 2 * w1) * r + w0 * w1,
                2 * w0 * w1 - 16 * r * r,
                8 * r * r - (4 * w0 + 2 * w1) * r + w0 * w1
            ),
            new(
                4 * r * r + 8.5 * w1 * r + w1 * w1,
                2 * w1 * w1 - 8 * r * r,
                4 * r * r - 8.5 * w1 * r + w1 * w1,
                16 * r * r + 17 * w1 * r + w1 * w1,
                2 * w1 * w1 - 32 * r * r,
                16 * r * r - 17 * w1 * r + w1 * w1
            ),
            new(above.Z0, above.Z1, above.Z2, below.Z0, below.Z1, below.Z2),
            LowPass(0.9, 12),
            LowPass(0.6, 20),
            LowPass(0.6, 30),
        ];

        (double Z0, double Z1, double Z2) Q(double h, double hz)
        {
            var w = Math.Tau * hz;
            return (12 * r * r + 12 * h * w * r + w * w, 10 * w * w - 24 * r * r, 12 * r * r - 12 * h * w * r + w * w);
        }

        Biquad LowPass(double h, double hz)
        {
            var ww = Math.Pow(Math.Tau * hz, 2);
            var q = Q(h, hz);
            return new(ww, 10 * ww, ww, q.Z0, q.Z1, q.Z2);
        }
    }

    public double Step(double gal)
    {
        var filtered = 0.0;
        for (var repeat = 0; repeat < _repeats; repeat++)
        {
            filtered = gal;
            foreach (ref var section in _sections.AsSpan())
            {
                filtered = section.Step(filtered);
            }
        }

        return Gain * filtered;
    }
}
