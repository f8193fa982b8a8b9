using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace TResq.Web.Plots;

/// <summary>SVG elements. Text goes through the XML writer, so a name is never markup.</summary>
internal static class Svg
{
    public const string Ink = "#222";

    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(
            Namespace + name,
            attributes.Select(a => new XAttribute(a.Name, a.Value is double number ? Number(number) : a.Value))
        );

    public static XElement With(this XElement element, params object[] content)
    {
        element.Add(content);
        return element;
    }

    public static XElement Text(string text, double x, double y, params (string Name, object Value)[] attributes) =>
        Element("text", [("x", x), ("y", y), .. attributes]).With(Legal(text));

    public static XElement Line(
        double x1,
        double y1,
        double x2,
        double y2,
        string colour,
        params (string Name, object Value)[] attributes
    ) => Element("line", [("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", colour), .. attributes]);

    public static string Number(double pixels) => pixels.ToString("0.#", CultureInfo.InvariantCulture);

    /// <summary>XML has no way to write most control characters, or half a surrogate pair.</summary>
    public static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD")
        );
}
