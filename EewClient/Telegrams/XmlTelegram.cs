using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using TResq.Plants.Reading;
using TResq.Prediction.Eew;

namespace TResq.EewClient.Telegrams;

/// <summary>
/// JMA's XML format. Elements are matched by local name, so a new version of a namespace still reads.
/// </summary>
internal static partial class XmlTelegram
{
    public const int MostDepth = 32;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreWhitespace = true,
    };

    /// <summary>Where the XML begins, or -1.</summary>
    public static int Find(ReadOnlySpan<byte> text) =>
        text.StartsWith((byte)'<') ? 0
        : text.IndexOf("<?xml"u8) is >= 0 and var declaration ? declaration
        : text.IndexOf("<Report"u8);

    public static EewReport Read(string text)
    {
        var root = Load(text);
        var report = new JmaHead(
            Value(root, "Control/Title"),
            Value(root, "Control/Status"),
            Value(root, "Head/InfoType"),
            Value(root, "Head/EventID"),
            Value(root, "Head/Serial"),
            Value(root, "Head/ReportDateTime")
        ).Report();
        if (report.Kind != ReportKind.Source)
        {
            return report;
        }

        var areas = All(root, "Body/Intensity/Forecast/Pref/Area")
            .Select(area =>
                Field.Area(
                    Value(area, "Code"),
                    Value(area, "ForecastInt/From"),
                    Value(area, "ForecastInt/To"),
                    Value(area, "Category/Kind/Code").Text is [_, '9']
                )
            );
        return SolutionOf(root)
            .Onto(
                report with
                {
                    Final = Value(root, "Body/NextAdvisory").Has("最終報"),
                },
                [.. areas.OfType<AreaForecast>()]
            );
    }

    private static Solution SolutionOf(XElement root)
    {
        if (!All(root, "Body/Earthquake").Any())
        {
            throw Value(root, "Body/Earthquake").Bad("in every report but a cancel", "震源要素（取消報以外では必須）");
        }

        var coordinate = Value(root, "Body/Earthquake/Hypocenter/Area/Coordinate");
        var parts = Coordinate().Match(coordinate.Text);
        if (!parts.Success)
        {
            throw coordinate.Bad("a position such as +33.2+132.4-30000/", "+33.2+132.4-30000/ の形式の震源位置");
        }

        var origin = Value(root, "Body/Earthquake/OriginTime").TimeOrNull();
        var magnitude = Value(root, "Body/Earthquake/Magnitude").Number();
        return new()
        {
            Origin = origin,
            Latitude = Part("north"),
            Longitude = Part("east"),
            DepthKm = -Part("metres") / 1000,
            Magnitude = magnitude,
            EpicentreRank = Rank("Epicenter"),
            MagnitudeRank = Rank("MagnitudeCalculation"),
            SaysLevel = origin is null && magnitude is null,
            SaysPlum = Value(root, "Body/Earthquake/Condition").Has("仮定震源要素"),
        };

        double? Part(string name) => new Field("Coordinate", parts.Groups[name].Value).Number();

        int? Rank(string name) =>
            new Field(
                name,
                All(root, $"Body/Earthquake/Hypocenter/Accuracy/{name}").FirstOrDefault()?.Attribute("rank")?.Value
            ).WholeOrNull();
    }

    // Depth is checked in a pass of its own, since building a very deep tree is slow.
    private static XElement Load(string text)
    {
        try
        {
            using var scan = XmlReader.Create(new StringReader(text), Settings);
            if (scan.MoveToContent() != XmlNodeType.Element || scan.LocalName != "Report")
            {
                throw Field.Bad(
                    new("the XML's root element", "XML のルート要素"),
                    scan.LocalName,
                    new("JMA's Report", "気象庁 XML の Report")
                );
            }

            while (scan.Read())
            {
                if (scan.Depth > MostDepth)
                {
                    throw new BadInputException(
                        $"the XML is nested deeper than the limit of {MostDepth}.",
                        $"XML の入れ子が上限の {MostDepth} 段を超えています。"
                    ).AtLine(((IXmlLineInfo)scan).LineNumber);
                }
            }

            using var reader = XmlReader.Create(new StringReader(text), Settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (Exception error) when (error is XmlException or ArgumentException)
        {
            throw text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                ? new BadInputException(
                    "this has a DOCTYPE, which no JMA telegram has. It may be a web page.",
                    "気象庁の電文にはない DOCTYPE があります。Web ページの可能性があります。",
                    error
                )
                : new BadInputException(
                    "the XML is damaged or cut short.",
                    "XML が壊れているか、途中で切れています。",
                    error
                ).AtLine(Math.Max(1, (error as XmlException)?.LineNumber ?? 1));
        }
    }

    private static IEnumerable<XElement> All(XElement from, string path) =>
        path.Split('/')
            .Aggregate<string, IEnumerable<XElement>>([from], (parents, name) =>
                parents.Elements().Where(child => child.Name.LocalName == name)
            );

    private static Field Value(XElement from, string path) =>
        All(from, path).FirstOrDefault() is { } element
            ? new(path, element.Value, ((IXmlLineInfo)element).LineNumber)
            : new(path, null);

    // ISO 6709 in degrees. An unknown depth, or the whole of an unknown position, is left out.
    [GeneratedRegex(
        @"^((?<north>[+-][0-9.]{1,12})(?<east>[+-][0-9.]{1,12})(?<metres>[+-][0-9.]{1,12})?)?/?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Coordinate();
}
