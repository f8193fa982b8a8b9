using TResq.Seismology.Filters;

namespace TResq.Prediction.Waveforms;

/// <summary>
/// Takes out what no ground can do: a leap from the motion so far that is over again within a few samples, as
/// lightning gives. Samples pass at once until one leaps. That one and the next few wait to be judged together.
/// </summary>
internal sealed class SpikeFilter(double rateHz)
{
    /// <summary>The most samples that one step can release.</summary>
    public const int MostHeld = LongestSpike + CalmSamples;

    private const int LongestSpike = 3;
    private const int CalmSamples = 2;

    // A leap is this many times the largest recent step from one sample to the next, and at least this large.
    private const double LeapFactor = 5;
    private const double LeastLeapGal = 2;

    // The motion is calm again when it is within this share of the leap from where it was.
    private const double CalmShare = 0.1;

    private readonly Sample[] _held = new Sample[MostHeld];
    private FadingPeak _step = new(0.5, rateHz);
    private Sample _last = new(double.NaN, double.NaN, double.NaN);
    private int _count;

    /// <summary>The samples that may be used now, in order. They are valid until the next call.</summary>
    public ReadOnlySpan<Sample> Step(Sample sample)
    {
        _held[_count++] = sample;
        var isLeap = _held[0].DistanceTo(_last) > Math.Max(LeastLeapGal, LeapFactor * _step.Value);
        if (isLeap && _count < MostHeld)
        {
            return [];
        }

        var released = _held.AsSpan(0, _count);
        if (isLeap && IsOver())
        {
            for (var i = 0; i < LongestSpike; i++)
            {
                released[i] = _last.Blended(released[LongestSpike], (i + 1.0) / (LongestSpike + 1));
            }
        }

        foreach (var next in released)
        {
            _step.Step(next.DistanceTo(_last));
            _last = next;
        }

        _count = 0;
        return released;
    }

    private bool IsOver()
    {
        var leap = 0.0;
        var after = 0.0;
        for (var i = 0; i < MostHeld; i++)
        {
            ref var largest = ref i < LongestSpike ? ref leap : ref after;
            largest = Math.Max(largest, _held[i].DistanceTo(_last));
        }

        return after <= CalmShare * leap + _step.Value;
    }
}

/// <summary>One sample of three components, in gal. A channel that has not delivered is NaN.</summary>
internal readonly record struct Sample(double North, double East, double Up)
{
    /// <summary>The largest difference in any channel that both have.</summary>
    public double DistanceTo(Sample other) =>
        Math.Max(Gap(North, other.North), Math.Max(Gap(East, other.East), Gap(Up, other.Up)));

    public Sample Blended(Sample other, double share) =>
        new(
            double.Lerp(North, other.North, share),
            double.Lerp(East, other.East, share),
            double.Lerp(Up, other.Up, share)
        );

    private static double Gap(double one, double other) =>
        Math.Abs(one - other) is var gap && double.IsFinite(gap) ? gap : 0;
}
