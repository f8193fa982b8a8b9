namespace TResq.Web.Plots;

/// <summary>One pair of axes and what is drawn on them.</summary>
public sealed record Panel(Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    /// <summary>Of the plotting area.</summary>
    public int Height { get; init; } = 140;

    public IReadOnlyList<Marker> Markers { get; init; } = [];
}

/// <summary>An end that is not given is fitted to the data.</summary>
public sealed record Axis(string Label, double? Min = null, double? Max = null, bool Log = false);

/// <summary>
/// A dashed line across the panel: upright at a value of x, such as an onset, or level at a value of y, such as a
/// limit.
/// </summary>
public sealed record Marker(string Label, double Value, bool Upright = true);

public enum Stroke
{
    Line,
    Points,
    LineAndPoints,
}

/// <summary>
/// A value that the axes cannot show, such as NaN, breaks the line. A series with no name is left out of the legend.
/// </summary>
public sealed record Series(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, Stroke Stroke = Stroke.Line)
{
    /// <summary>Evenly spaced samples, against seconds.</summary>
    public static Series Trace(string name, IReadOnlyList<double> samples, double rateHz, double startSeconds = 0) =>
        new(name, [.. Enumerable.Range(0, samples.Count).Select(i => startSeconds + i / rateHz)], samples);
}
