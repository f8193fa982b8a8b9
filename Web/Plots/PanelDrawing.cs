using System.Xml.Linq;

namespace TResq.Web.Plots;

/// <summary>Lays out one panel: legend above, axes around, series within.</summary>
internal sealed class PanelDrawing
{
    public const int Left = 70;

    private const int RightMargin = 24;
    private const int LegendRowHeight = 16;
    private const int SwatchWidth = 26;
    private const string Grid = "#e4e4e4";

    // Okabe and Ito's palette, which colour-blind readers tell apart.
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#000000",
    ];

    private readonly Panel _panel;
    private readonly Scale _x;
    private readonly Scale _y;
    private readonly List<XElement> _legend = [];
    private readonly int _width;
    private readonly int _top;
    private readonly int _bottom;

    public PanelDrawing(Panel panel, int chartWidth, int top)
    {
        _panel = panel;
        _width = chartWidth - Left - RightMargin;
        _top = LayOutLegend(top) + 8;
        _bottom = _top + panel.Height;
        _x = new(
            panel.X,
            panel.Series.SelectMany(s => s.X).Concat(panel.Markers.Where(m => m.Upright).Select(m => m.Value)),
            _width,
            70
        );
        _y = new(
            panel.Y,
            panel.Series.SelectMany(s => s.Y).Concat(panel.Markers.Where(m => !m.Upright).Select(m => m.Value)),
            panel.Height,
            24
        );
    }

    /// <summary>Where the next panel starts.</summary>
    public int End => _bottom + (_panel.X.Label.Length > 0 ? 42 : 24);

    // The inner svg clips the series without a clip path, whose id two charts on one page would share.
    public XElement Draw() =>
        Svg.Element("g")
            .With(
                _legend,
                Axes(),
                Svg.Element("svg", ("x", Left), ("y", _top), ("width", _width), ("height", _panel.Height))
                    .With(_panel.Series.Select(Line)),
                _panel.Series.SelectMany(Points),
                _panel.Markers.SelectMany(Mark)
            );

    private static string Colour(int series) => Colours[series % Colours.Length];

    private static double TextWidth(string text) => text.Sum(c => c < 0x2E80 ? 7 : 12);

    private int LayOutLegend(int top)
    {
        double x = _width;
        foreach (var (index, series) in _panel.Series.Index().Where(s => s.Item.Name.Length > 0))
        {
            var width = SwatchWidth + TextWidth(series.Name) + 14;
            (x, top) = x + width > _width ? (0, top + LegendRowHeight) : (x, top);
            _legend.Add(
                series.Stroke == Stroke.Points
                    ? Svg.Element(
                        "ellipse",
                        ("cx", Left + x + SwatchWidth - 10),
                        ("cy", top - 4),
                        ("rx", 3.5),
                        ("ry", 3.5),
                        ("fill", Colour(index))
                    )
                    : Svg.Line(
                        Left + x,
                        top - 4,
                        Left + x + SwatchWidth - 6,
                        top - 4,
                        Colour(index),
                        ("stroke-width", 3)
                    )
            );
            _legend.Add(Svg.Text(series.Name, Left + x + SwatchWidth, top));
            x += width;
        }

        return top;
    }

    private IEnumerable<XElement> Axes()
    {
        foreach (var (pixel, label) in _x.Ticks())
        {
            yield return Svg.Line(Left + pixel, _top, Left + pixel, _bottom, Grid);
            yield return Svg.Text(label, Left + pixel, _bottom + 15, ("text-anchor", "middle"));
        }

        foreach (var (pixel, label) in _y.Ticks())
        {
            yield return Svg.Line(Left, _bottom - pixel, Left + _width, _bottom - pixel, Grid);
            yield return Svg.Text(label, Left - 6, _bottom - pixel + 4, ("text-anchor", "end"));
        }

        yield return Svg.Element(
            "rect",
            ("x", Left),
            ("y", _top),
            ("width", _width),
            ("height", _panel.Height),
            ("fill", "none"),
            ("stroke", "#888")
        );
        yield return Svg.Text(_panel.X.Label, Left + _width / 2.0, _bottom + 33, ("text-anchor", "middle"));
        yield return Svg.Text(
            _panel.Y.Label,
            -(_top + _bottom) / 2.0,
            16,
            ("text-anchor", "middle"),
            ("transform", "rotate(-90)")
        );
    }

    private XElement? Line(Series series, int index)
    {
        var points = series.X.Zip(series.Y, (x, y) =>
            _x.Shows(x) && _y.Shows(y) ? (_x.Pixel(x), _panel.Height - _y.Pixel(y)) : ((double, double)?)null
        );
        return series.Stroke == Stroke.Points
            ? null
            : Svg.Element(
                "path",
                ("d", LinePath.Of(points)),
                ("fill", "none"),
                ("stroke", Colour(index)),
                ("stroke-width", series.X.Count > _width ? 1 : 2),
                ("stroke-linejoin", "round")
            );
    }

    private IEnumerable<XElement> Points(Series series, int index) =>
        series.Stroke == Stroke.Line
            ? []
            : series
                .X.Zip(series.Y)
                .Where(p => _x.Holds(p.First) && _y.Holds(p.Second))
                .Select(p => (X: Math.Round(Left + _x.Pixel(p.First)), Y: Math.Round(_bottom - _y.Pixel(p.Second))))
                .Distinct()
                .Select(p => Svg.Element("circle", ("cx", p.X), ("cy", p.Y), ("r", 3.5), ("fill", Colour(index))));

    private IEnumerable<XElement> Mark(Marker marker)
    {
        if (marker.Upright && _x.Holds(marker.Value))
        {
            var x = Left + _x.Pixel(marker.Value);
            var fits = x + 4 + TextWidth(marker.Label) < Left + _width;
            yield return Svg.Line(x, _top, x, _bottom, Svg.Ink, ("stroke-dasharray", "4 3"));
            yield return Svg.Text(
                marker.Label,
                fits ? x + 4 : x - 4,
                _top + 13,
                ("text-anchor", fits ? "start" : "end")
            );
        }
        else if (!marker.Upright && _y.Holds(marker.Value))
        {
            var y = _bottom - _y.Pixel(marker.Value);
            yield return Svg.Line(Left, y, Left + _width, y, Svg.Ink, ("stroke-dasharray", "4 3"));
            yield return Svg.Text(
                marker.Label,
                Left + _width - 4,
                y - _top < 16 ? y + 13 : y - 4,
                ("text-anchor", "end")
            );
        }
    }
}
