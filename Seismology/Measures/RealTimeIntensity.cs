namespace TResq.Seismology.Measures;

/// <summary>
/// The intensity that the filtered motion has reached for 0.3 s in all, within the last 60 s (Kunugi et al. 2013).
/// </summary>
public sealed class RealTimeIntensity
{
    /// <summary>The value of no motion.</summary>
    public const double Lowest = -4;

    private const double Highest = 10;
    private const double WindowSeconds = 60;
    private const double LevelsPerUnit = 1000;

    private readonly IntensityFilter _north;
    private readonly IntensityFilter _east;
    private readonly IntensityFilter _up;
    private readonly int _rank;

    // Samples are counted by level, so the ranked one is found by moving a pointer and nothing is sorted.
    private readonly int[] _counts = new int[(int)((Highest - Lowest) * LevelsPerUnit) + 1];
    private readonly ushort[] _window;
    private int _oldest;
    private int _level;
    private int _aboveLevel;

    public RealTimeIntensity(double rateHz)
    {
        _north = new(rateHz);
        _east = new(rateHz);
        _up = new(rateHz);
        _rank = InstrumentalIntensity.Rank(rateHz);
        _window = new ushort[(int)Math.Ceiling(WindowSeconds * rateHz)];
        _counts[0] = _window.Length;
    }

    /// <summary>To a thousandth.</summary>
    public double Value => (_level + Lowest * LevelsPerUnit) / LevelsPerUnit;

    public void Step(double north, double east, double up)
    {
        var n = _north.Step(north);
        var e = _east.Step(east);
        var u = _up.Step(up);
        var intensity = InstrumentalIntensity.OfSquared(n * n + e * e + u * u);
        var entering =
            intensity > Lowest ? (ushort)((Math.Min(intensity, Highest) - Lowest) * LevelsPerUnit + 0.5) : (ushort)0;
        var leaving = _window[_oldest];
        _window[_oldest] = entering;
        _oldest = _oldest + 1 == _window.Length ? 0 : _oldest + 1;
        _counts[entering]++;
        _counts[leaving]--;
        _aboveLevel += (entering > _level ? 1 : 0) - (leaving > _level ? 1 : 0);

        while (_aboveLevel >= _rank)
        {
            _aboveLevel -= _counts[++_level];
        }

        while (_aboveLevel + _counts[_level] < _rank)
        {
            _aboveLevel += _counts[_level--];
        }
    }
}
