using System.Xml.Linq;

namespace TResq.Web.Plots;

/// <summary>
/// Panels, one under another. The SVG has no script, style sheet or id, so it can be saved or put straight into a page.
/// </summary>
public sealed record Chart(string Title, IReadOnlyList<Panel> Panels)
{
    public int Width { get; init; } = 900;

    public string ToSvg()
    {
        var top = Title.Length > 0 ? 30 : 0;
        List<XElement> drawn = [];
        foreach (var panel in Panels)
        {
            var drawing = new PanelDrawing(panel, Width, top);
            drawn.Add(drawing.Draw());
            top = drawing.End;
        }

        return Svg.Element(
                "svg",
                ("viewBox", $"0 0 {Width} {top}"),
                ("width", Width),
                ("role", "img"),
                ("font-family", "sans-serif"),
                ("font-size", 12),
                ("fill", Svg.Ink)
            )
            .With(
                Svg.Element("title").With(Svg.Legal(Title)),
                Svg.Element("rect", ("width", Width), ("height", top), ("fill", "#fff")),
                Svg.Text(Title, PanelDrawing.Left, 21, ("font-size", 15), ("font-weight", "bold")),
                drawn
            )
            .ToString();
    }
}
