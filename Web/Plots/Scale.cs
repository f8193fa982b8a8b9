using System.Globalization;

namespace TResq.Web.Plots;

/// <summary>An axis fitted to its data: where a value falls, and where the ticks go.</summary>
internal sealed class Scale
{
    private const double Largest = 1e100;

    private readonly bool _log;
    private readonly double _low;
    private readonly double _high;
    private readonly double _step;
    private readonly double _pixels;

    public Scale(Axis axis, IEnumerable<double> values, double pixels, double pixelsPerTick)
    {
        _log = axis.Log;
        _pixels = pixels;
        var shown = values.Where(Shows).Select(Straightened).DefaultIfEmpty(0);
        double? min = axis.Min is { } a && Shows(a) ? Straightened(a) : null;
        double? max = axis.Max is { } b && Shows(b) ? Straightened(b) : null;
        var low = min ?? shown.Min();
        var high = max ?? shown.Max();
        if (high - low <= 1e-9 * Math.Max(1e-9, Math.Abs(low)))
        {
            var room = Math.Max(1, 1e-3 * Math.Max(Math.Abs(low), Math.Abs(high)));
            (low, high, max) = min is not null ? (low, low + room, null) : (high - room, max ?? high + room, max);
        }

        var rough = (high - low) / Math.Max(2, pixels / pixelsPerTick);
        _step = _log ? Math.Ceiling(rough) : RoundStep(rough);
        _low = min ?? Math.Floor(low / _step) * _step;
        _high = max ?? Math.Ceiling(high / _step) * _step;
    }

    public bool Shows(double value) => Math.Abs(value) < Largest && (!_log || value > 0);

    public bool Holds(double value) =>
        Shows(value) && Pixel(value) is var pixel && pixel > -0.01 && pixel < _pixels + 0.01;

    /// <summary>From the low end.</summary>
    public double Pixel(double value) => (Straightened(value) - _low) / (_high - _low) * _pixels;

    public IEnumerable<(double Pixel, string Label)> Ticks()
    {
        var first = Math.Floor(_low / _step);
        var steps = Enumerable.Range(0, (int)((_high - _low) / _step) + 2).Select(i => (first + i) * _step);
        double[] withinDecade = _pixels / (_high - _low) >= 60 ? [1, 2, 5] : [1];
        var values = _log
            ? steps.SelectMany(power => withinDecade.Select(digit => digit * Math.Pow(10, power)))
            : steps;
        return values
            .Where(Holds)
            .Select(value => (Pixel(value), (value == 0 ? 0 : value).ToString("G7", CultureInfo.InvariantCulture)));
    }

    private static double RoundStep(double rough)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return decade
            * (
                (rough / decade) switch
                {
                    <= 1 => 1,
                    <= 2 => 2,
                    <= 5 => 5,
                    _ => 10,
                }
            );
    }

    private double Straightened(double value) => _log ? Math.Log10(value) : value;
}
