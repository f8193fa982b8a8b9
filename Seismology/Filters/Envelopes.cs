namespace TResq.Seismology.Filters;

/// <summary>The peak so far, fading with a time constant.</summary>
public struct FadingPeak(double seconds, double rateHz)
{
    private readonly double _kept = Math.Exp(-1 / (seconds * rateHz));

    public double Value { get; private set; }

    // The floor keeps a long silence from fading into denormal numbers, which are slow.
    public double Step(double magnitude) => Value = Math.Max(Math.Max(magnitude, Value * _kept), 1e-9);
}

/// <summary>A mean that forgets with a time constant.</summary>
public struct FadingMean(double seconds, double rateHz)
{
    private readonly double _share = 1 - Math.Exp(-1 / (seconds * rateHz));

    public double Value { get; private set; }

    public double Step(double sample) => Value += (sample + 1e-18 - Value) * _share;
}

/// <summary>An integral over time that forgets what is slower than a corner frequency.</summary>
public struct FadingSum(double cornerHz, double rateHz)
{
    private readonly double _kept = Math.Exp(-Math.Tau * cornerHz / rateHz);
    private readonly double _seconds = 1 / rateHz;
    private double _sum;

    public double Step(double sample) => _sum = _sum * _kept + (sample + 1e-18) * _seconds;
}
