using TResq.Seismology;
using TResq.Seismology.Measures;

namespace TResq.Analysis.Replaying;

/// <summary>The highest acceleration so far, at each sample of a record.</summary>
public sealed class RunningPeak(double[] peaksGal, double rateHz)
{
    public double PeakGal => peaksGal.Length > 0 ? peaksGal[^1] : 0;

    /// <summary>Of the three-component vector, without the sensor's offsets.</summary>
    public static RunningPeak OfGround(Motion ground)
    {
        OffsetRemover north = new(ground.RateHz);
        OffsetRemover east = new(ground.RateHz);
        OffsetRemover up = new(ground.RateHz);
        var peaks = new double[ground.Length];
        var peak = 0.0;
        for (var i = 0; i < peaks.Length; i++)
        {
            var horizontal = double.Hypot(north.Step(ground.North[i]), east.Step(ground.East[i]));
            peaks[i] = peak = Math.Max(peak, double.Hypot(horizontal, up.Step(ground.Up[i])));
        }

        return new(peaks, ground.RateHz);
    }

    /// <summary>From the first sample; null if the motion stayed under that level.</summary>
    public double? ReachedSeconds(double gal)
    {
        var low = 0;
        var high = peaksGal.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = peaksGal[middle] < gal ? (middle + 1, high) : (low, middle);
        }

        return low < peaksGal.Length ? low / rateHz : null;
    }
}
