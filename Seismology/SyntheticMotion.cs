using static System.Math;

namespace TResq.Seismology;

/// <summary>
/// A made-up earthquake record: a steep, high-pitched P wave and then a horizontal S wave, each coloured noise in an
/// envelope.
/// </summary>
/// <param name="Seed">The same seed gives the same record.</param>
/// <param name="PSeconds">From the first sample.</param>
/// <param name="SSeconds">From the first sample.</param>
/// <param name="RiseSeconds">From a wave's arrival to the top of its envelope.</param>
/// <param name="DominantHz">Of the S wave.</param>
/// <param name="PeakGal">Of the horizontal vector.</param>
public sealed record SyntheticMotion(
    int Seed,
    double PSeconds,
    double SSeconds,
    double RiseSeconds,
    double DominantHz,
    double PeakGal
)
{
    public const double RateHz = 100;

    private const double GroundDamping = 0.5;

    public Motion Make()
    {
        var random = new Random(Seed);
        var length = (int)((SSeconds + 9 * RiseSeconds) * RateHz);
        double[] Component(double pShare, double sShare)
        {
            var p = Noise(random, length, Min(2.2 * DominantHz, 12));
            var s = Noise(random, length, DominantHz);
            return
            [
                .. Enumerable
                    .Range(0, length)
                    .Select(i =>
                        pShare * p[i] * PEnvelope(i / RateHz) + sShare * s[i] * Envelope(i / RateHz - SSeconds)
                    ),
            ];
        }

        var motion = new Motion(RateHz, Component(0.09, 1), Component(0.09, 1), Component(0.25, 0.3));
        return motion.Scaled(PeakGal / motion.North.Zip(motion.East, double.Hypot).Max());
    }

    // Saragoni and Hart's shape, with its top at the rise time.
    private double Envelope(double seconds) =>
        seconds <= 0 ? 0 : seconds / RiseSeconds * Exp(1 - seconds / RiseSeconds);

    // The P coda lasts until the S wave has passed.
    private double PEnvelope(double seconds) =>
        seconds <= PSeconds
            ? 0
            : (1 - Exp(-3 * (seconds - PSeconds) / RiseSeconds)) * Exp(-Max(0, seconds - SSeconds) / RiseSeconds);

    // White noise through a resonant band-pass, so that velocity does not drift.
    private static double[] Noise(Random random, int length, double hz)
    {
        var w = 2 * PI * hz / RateHz;
        var alpha = Sin(w) * GroundDamping;
        var samples = new double[length];
        var x1 = 0.0;
        var x2 = 0.0;
        var y1 = 0.0;
        var y2 = 0.0;
        for (var i = 0; i < length; i++)
        {
            var x = Sqrt(-2 * Log(1 - random.NextDouble())) * Cos(2 * PI * random.NextDouble());
            samples[i] = (alpha * (x - x2) + 2 * Cos(w) * y1 - (1 - alpha) * y2) / (1 + alpha);
            (x1, x2, y1, y2) = (x, x1, samples[i], y1);
        }

        var rms = Sqrt(samples.Average(sample => sample * sample));
        return Array.ConvertAll(samples, sample => sample / rms);
    }
}
