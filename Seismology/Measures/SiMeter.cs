using TResq.Seismology.Filters;

namespace TResq.Seismology.Measures;

/// <summary>
/// Housner's spectrum intensity: the mean over 0.1 to 2.5 s of the peak velocity response at 20 % damping, in the worst
/// of eight directions.
/// </summary>
public sealed class SiMeter(double rateHz)
{
    private const int Periods = 25;
    private const int Directions = 8;
    private const double PeriodStepSeconds = 0.1;
    private const double Damping = 0.2;
    private const double BlockSeconds = 10;

    private static readonly (double Sin, double Cos)[] Bearings =
    [
        .. Enumerable.Range(0, Directions).Select(d => Math.SinCos(d * Math.PI / Directions)),
    ];

    private readonly OscillatorBank _north = Bank(rateHz);
    private readonly OscillatorBank _east = Bank(rateHz);
    private readonly int _blockSamples = (int)Math.Ceiling(BlockSeconds * rateHz);

    // Peaks by period and direction: of the block under way, and of it and the one before.
    private readonly double[] _fresh = new double[Periods * Directions];
    private readonly double[] _held = new double[Periods * Directions];
    private readonly double[] _leastFresh = new double[Periods];
    private readonly double[] _byDirection = new double[Directions];
    private int _inBlock;

    /// <summary>In cm/s, from the peaks of the last 10 to 20 s.</summary>
    public double Value { get; private set; }

    public void Step(double north, double east, double up)
    {
        if (_inBlock++ == _blockSamples)
        {
            BeginBlock();
        }

        ReadOnlySpan<double> norths = _north.Step(north);
        ReadOnlySpan<double> easts = _east.Step(east);
        for (var period = 0; period < Periods; period++)
        {
            var n = norths[period];
            var e = easts[period];

            // A vector shorter than the least of the peaks raises none, and most are.
            if (n * n + e * e > _leastFresh[period] * _leastFresh[period])
            {
                Project(period, n, e);
            }
        }
    }

    private static OscillatorBank Bank(double rateHz) =>
        new(Enumerable.Range(1, Periods).Select(i => i * PeriodStepSeconds), Damping, rateHz);

    private void Project(int period, double north, double east)
    {
        var least = double.MaxValue;
        for (var direction = 0; direction < Directions; direction++)
        {
            var at = period * Directions + direction;
            var velocity = Math.Abs(north * Bearings[direction].Cos + east * Bearings[direction].Sin);
            if (velocity > _fresh[at])
            {
                _fresh[at] = velocity;
                Hold(period, direction, velocity);
            }

            least = double.MinNative(least, _fresh[at]);
        }

        _leastFresh[period] = least;
    }

    private void Hold(int period, int direction, double velocity)
    {
        ref var held = ref _held[period * Directions + direction];
        if (velocity > held)
        {
            var trapezoidWeight = (period is 0 or Periods - 1 ? 0.5 : 1) / (Periods - 1);
            _byDirection[direction] += trapezoidWeight * (velocity - held);
            held = velocity;
            Value = Math.Max(Value, _byDirection[direction]);
        }
    }

    private void BeginBlock()
    {
        _inBlock = 1;
        Value = 0;
        Array.Clear(_held);
        Array.Clear(_byDirection);
        for (var at = 0; at < _fresh.Length; at++)
        {
            Hold(at / Directions, at % Directions, _fresh[at]);
        }

        Array.Clear(_fresh);
        Array.Clear(_leastFresh);
    }
}
