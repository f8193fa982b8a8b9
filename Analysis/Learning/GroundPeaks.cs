using TResq.Analysis.Aftermath;
using TResq.Seismology;
using TResq.Seismology.Measures;

namespace TResq.Analysis.Learning;

/// <summary>A ground record's horizontal peaks.</summary>
/// <param name="Gal">Of acceleration.</param>
/// <param name="Pgv">In cm/s.</param>
/// <param name="IsClear">Both stand well above the record's quietest stretch.</param>
/// <param name="From">The record's first sample.</param>
/// <param name="To">Its last.</param>
public sealed record GroundPeaks(double Gal, double Pgv, bool IsClear, DateTimeOffset From, DateTimeOffset To)
{
    private const double StretchSeconds = 10;
    private const double LeastOverNoise = 5;

    public static GroundPeaks Of(TimedMotion record)
    {
        var own = Stretches(record.Motion);
        var gal = own.Max(stretch => stretch.Gal);
        var pgv = own.Max(stretch => stretch.Pgv);
        var before = record.Before is { Seconds: >= StretchSeconds } lead ? Stretches(lead) : [];

        // A stretch of nothing at all is a gap, and says nothing of the noise.
        var isClear = own.Concat(before)
            .Any(stretch =>
                stretch.Gal > 0 && gal >= LeastOverNoise * stretch.Gal && pgv >= LeastOverNoise * stretch.Pgv
            );
        return new(gal, pgv, isClear, record.Start, record.Start.AddSeconds(record.Motion.Seconds));
    }

    private static List<(double Gal, double Pgv)> Stretches(Motion motion)
    {
        var meter = new PeakMeter(motion.RateHz);
        List<(double Gal, double Pgv)> stretches = [];
        var samples = (int)(StretchSeconds * motion.RateHz);
        for (var i = 0; i < motion.Length; i++)
        {
            meter.Step(motion.North[i], motion.East[i], motion.Up[i]);
            if ((i + 1) % samples == 0 && motion.Length - i > samples)
            {
                stretches.Add((meter.HorizontalPga, meter.Pgv));
                meter.Restart();
            }
        }

        stretches.Add((meter.HorizontalPga, meter.Pgv));
        return stretches;
    }
}
