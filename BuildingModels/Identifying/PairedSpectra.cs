using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using TResq.Seismology;

namespace TResq.BuildingModels.Identifying;

/// <summary>
/// The horizontal spectra of the ground and of a floor over the same stretch of time, weighted alike.
/// </summary>
internal sealed record PairedSpectra(
    Complex[] GroundNorth,
    Complex[] GroundEast,
    Complex[] FloorNorth,
    Complex[] FloorEast
)
{
    public const int Samples = 1 << 14;
    public const double RateHz = 100;
    public const double StepHz = RateHz / Samples;

    private const double LowestHz = 0.1;
    private const double HighestHz = 20;
    private const double LeastSeconds = 10;
    private const double TaperSeconds = 2;

    // Bands with less than this share of the ground's strongest power hold mostly noise, and are not raised further.
    private const double WaterLevel = 0.01;

    /// <param name="ground">In gal.</param>
    /// <param name="floor">In gal, at any rate.</param>
    /// <param name="floorStartSeconds">Its first sample, after the ground's.</param>
    /// <returns>Null where the two share too little time, or the ground is still.</returns>
    public static PairedSpectra? Of(Motion ground, Motion floor, double floorStartSeconds)
    {
        var from = Math.Max(0, floorStartSeconds);
        var to = Math.Min(ground.Seconds, floorStartSeconds + floor.Seconds);
        if (to - from < LeastSeconds)
        {
            return null;
        }

        // A floor rings on after the peak, so two thirds of the window come after it.
        var peakSeconds =
            Enumerable.Range(0, ground.Length).MaxBy(i => double.Hypot(ground.North[i], ground.East[i]))
            / ground.RateHz;
        from = Math.Max(from, Math.Min(peakSeconds - Samples / RateHz / 3, to - Samples / RateHz));
        var count = (int)Math.Min(Samples, (to - from) * RateHz);
        var north = Spectrum(ground.North, ground.RateHz, from, count);
        var east = Spectrum(ground.East, ground.RateHz, from, count);
        if (Weights(north, east) is not { } weights)
        {
            return null;
        }

        Complex[] Weighted(Complex[] spectrum) => [.. spectrum.Zip(weights, (value, weight) => value * weight)];
        Complex[] OfFloor(double[] gal) => Weighted(Spectrum(gal, floor.RateHz, from - floorStartSeconds, count));
        return new(Weighted(north), Weighted(east), OfFloor(floor.North), OfFloor(floor.East));
    }

    private static Complex[] Spectrum(double[] gal, double rateHz, double fromSeconds, int count)
    {
        var window = new Complex[Samples];
        for (var i = 0; i < count; i++)
        {
            var at = (fromSeconds + i / RateHz) * rateHz;
            var before = Math.Min((int)at, gal.Length - 1);
            var taper = Math.Sin(Math.PI / 2 * Math.Min(1, Math.Min(i, count - 1 - i) / (TaperSeconds * RateHz)));
            window[i] =
                taper * taper * double.Lerp(gal[before], gal[Math.Min(before + 1, gal.Length - 1)], at - before);
        }

        Fourier.Forward(window, FourierOptions.NoScaling);
        return window[..(int)(HighestHz / StepHz)];
    }

    // Each octave that the ground shook counts alike, so that the same mode leads whether an earthquake is high or low
    // in pitch.
    private static double[]? Weights(Complex[] north, Complex[] east)
    {
        var first = (int)(LowestHz / StepHz);
        var sums = new double[north.Length + 1];
        for (var k = first; k < north.Length; k++)
        {
            sums[k + 1] = sums[k] + Math.Pow(north[k].Magnitude, 2) + Math.Pow(east[k].Magnitude, 2);
        }

        var smooth = new double[north.Length];
        for (var k = first; k < north.Length; k++)
        {
            var low = Math.Max(first, k * 3 / 4);
            var high = Math.Min(north.Length, k * 4 / 3);
            smooth[k] = (sums[high] - sums[low]) / (high - low);
        }

        var water = WaterLevel * smooth.Max();
        return double.IsNormal(water)
            ? [.. smooth.Select((power, k) => k < first ? 0 : 1 / Math.Sqrt(k * (power + water)))]
            : null;
    }
}
