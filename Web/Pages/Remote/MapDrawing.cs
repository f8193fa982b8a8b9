using System.Xml.Linq;
using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction;
using TResq.Protection.Status;
using TResq.Seismology;
using TResq.Web.Plots;

namespace TResq.Web.Pages.Remote;

/// <summary>
/// The site, the remote stations and the earthquakes of one snapshot, as SVG. Each state has a shape of its own as well
/// as a colour.
/// </summary>
internal sealed class MapDrawing
{
    private const int MostLabels = 40;
    private const int MostQuakes = 4;

    private readonly Snapshot _now;
    private readonly Language _language;
    private readonly GeoPoint _site;
    private readonly string _siteName;
    private readonly List<(string Name, GeoPoint Place, string State)> _stations;
    private readonly List<Source> _sources;
    private readonly MapView _view;

    /// <param name="now">What is in force.</param>
    /// <param name="draft">Gives the site. Its stations that are not in force at that place are drawn too.</param>
    /// <param name="language">Of the labels.</param>
    public MapDrawing(Snapshot now, Plant draft, Language language)
    {
        var site = draft.Site is { Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 180 }
            ? draft.Site
            : now.Plant.Site;
        _now = now;
        _language = language;
        _site = new(site.Latitude, site.Longitude);
        _siteName = site.Name;
        var saved = now.Plant.RemoteStations.Select(station => station.Place()).ToHashSet();
        _stations =
        [
            .. now.RemoteStations.Select(station => (station.Name, station.Place, StateOf(now, station))),
            .. draft
                .RemoteStations.Where(station =>
                    station is { Latitude: >= -90 and <= 90, Longitude: >= -180 and <= 180 }
                    && !saved.Contains(station.Place())
                )
                .Select(station => (station.Name, station.Place(), "drafted")),
        ];
        var reports = now
            .Earthquakes.OrderByDescending(quake => quake.Pgv)
            .Select(quake => quake.Report)
            .Where(report => report.Epicentre is not null)
            .ToList();
        _sources =
        [
            .. reports
                .Select(report => report.Own)
                .Concat(now.RemoteSources)
                .Where(own => own is not null)
                .DistinctBy(own => own!.Id)
                .Take(MostQuakes)
                .Select(own => new Source(own!.Epicentre, own.DepthKm, own.Origin, own.Magnitude, own.UncertaintyKm)),
            .. reports
                .Where(report => report.Own is null)
                .Take(MostQuakes)
                .Select(report => new Source(
                    report.Epicentre!.Value,
                    report.DepthKm ?? 10,
                    report.Origin,
                    report.Magnitude,
                    null
                )),
        ];
        _view = MapView.Around(
            [_site, .. _stations.Select(station => station.Place)],
            _sources.ConvertAll(source => source.Epicentre)
        );
    }

    /// <summary>The legend: each mark's CSS class, and what it means.</summary>
    public static IReadOnlyList<(string Mark, Text Meaning)> Marks { get; } =
    [
        ("site", new("Site", "敷地")),
        ("sound", new("Quiet", "正常")),
        ("feeling", new("Feels it", "検知中")),
        ("waiting", new("Waiting", "応答待ち")),
        ("faulty", new("Faulty", "異常")),
        ("bypassed", new("Bypassed", "バイパス中")),
        ("drafted", new("Not saved yet", "未保存")),
        ("own", new("Our estimate and its error", "自社の推定震央と誤差")),
        ("eew", new("EEW's epicentre", "速報の震央")),
        ("p-front", new("P wave", "P 波")),
        ("s-front", new("S wave", "S 波")),
    ];

    public static string StateOf(Snapshot now, RemoteStatus station) =>
        station switch
        {
            _ when now.IsBypassed(DeviceKind.RemoteStation, station.Name) => "bypassed",
            { Reading: not null } => "feeling",
            { Health: Health.Faulty } => "faulty",
            { Health: Health.Starting } => "waiting",
            _ => "sound",
        };

    public static string Swatch(string mark) =>
        Markup(Svg.Element("svg", ("viewBox", "-11 -11 22 22"), ("aria-hidden", "true")).With(Mark(mark, (0, 0))));

    public string Draw(string title) =>
        Markup(
            Svg.Element(
                    "svg",
                    ("viewBox", $"0 0 {MapView.Width} {MapView.Height}"),
                    ("role", "img"),
                    ("aria-label", title)
                )
                .With(
                    Graticule(),
                    _sources.SelectMany(Waves),
                    _stations
                        .OrderBy(station => station.State != "sound")
                        .Select(station =>
                            Labelled(station.State, station.Place, station.Name, _stations.Count <= MostLabels)
                        ),
                    Labelled("site", _site, _siteName, true),
                    _sources.Select(source =>
                        Labelled(source.UncertaintyKm is null ? "eew" : "own", source.Epicentre, Name(source), true)
                    ),
                    Scale()
                )
        );

    private static string Markup(XElement svg) => svg.ToString(SaveOptions.DisableFormatting);

    private static XElement Mark(string mark, (double X, double Y) at) =>
        Svg.Element(
            "path",
            ("class", $"mark-{mark}"),
            ("transform", $"translate({Svg.Number(at.X)} {Svg.Number(at.Y)})"),
            (
                "d",
                mark switch
                {
                    "site" => "M-7-7h14v14h-14z",
                    "feeling" => "M0-9L9 0 0 9-9 0z",
                    "faulty" => "M0-8L8 6H-8z",
                    "bypassed" => "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0M-4 4L4-4",
                    "own" => "M-7-7L7 7M-7 7L7-7",
                    "eew" => "M-9 0H9M0-9V9",
                    "p-front" or "s-front" => "M-11 0H11",
                    _ => "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
                }
            )
        );

    private string Name(Source source) =>
        $"{(source.UncertaintyKm is null ? new Text("EEW", "速報") : new("Ours", "自社")).In(_language)} "
        + $"{source.Magnitude:'M'0.0}";

    // Epicentres are named above their marks and below, so that two of one earthquake can both be read.
    private XElement Labelled(string mark, GeoPoint place, string name, bool shown)
    {
        var (x, y) = _view.Pixel(place);
        var label =
            mark is "own" or "eew"
                ? Svg.Text(name, x, y + (mark == "own" ? -14 : 24), ("text-anchor", "middle"), ("class", "strong"))
            : x > MapView.Width - 110 ? Svg.Text(name, x - 12, y + 4, ("text-anchor", "end"))
            : Svg.Text(name, x + 12, y + 4);
        return Svg.Element("g")
            .With(
                Svg.Element("title").With(Svg.Legal(name)),
                Mark(mark, (x, y)),
                shown ? [label] : Array.Empty<XElement>()
            );
    }

    private IEnumerable<XElement> Waves(Source source)
    {
        var seconds = (_now.At - source.Origin)?.TotalSeconds ?? 0;
        (string Mark, double? Km)[] rings =
        [
            ("mark-p-front", MapView.FrontKm(TravelTimes.PSeconds, source.DepthKm, seconds)),
            ("mark-s-front", MapView.FrontKm(TravelTimes.SSeconds, source.DepthKm, seconds)),
            ("uncertainty", source.UncertaintyKm),
        ];
        return rings
            .Where(ring => ring.Km > 0)
            .Select(ring =>
                Svg.Element(
                    "polygon",
                    ("class", ring.Mark),
                    (
                        "points",
                        string.Join(
                            ' ',
                            _view
                                .Ring(source.Epicentre, ring.Km!.Value)
                                .Select(at => $"{Svg.Number(at.X)},{Svg.Number(at.Y)}")
                        )
                    )
                )
            );
    }

    private XElement Graticule() =>
        Svg.Element("g", ("class", "graticule"))
            .With(
                from degrees in _view.Parallels()
                let y = _view.Pixel(new(degrees, 0)).Y
                where y is > 20 and < MapView.Height - 20
                select new[]
                {
                    Svg.Line(0, y, MapView.Width, y, "currentColor"),
                    Svg.Text($"{Math.Abs(degrees)}°{(degrees < 0 ? 'S' : 'N')}", 4, y - 4),
                },
                from degrees in _view.Meridians()
                let x = _view.Pixel(new(0, degrees)).X
                where x < MapView.Width - 65
                select new[]
                {
                    Svg.Line(x, 0, x, MapView.Height, "currentColor"),
                    Svg.Text($"{Math.Abs(degrees)}°{(degrees < 0 ? 'W' : 'E')}", x + 4, 14),
                }
            );

    private XElement Scale()
    {
        var km = MapView.RoundedDown(150 * _view.KmPerPixel);
        var left = MapView.Width - 20 - km / _view.KmPerPixel;
        var y = MapView.Height - 16;
        return Svg.Element("g")
            .With(
                Svg.Element(
                    "path",
                    ("class", "scale"),
                    ("d", $"M{Svg.Number(left)} {y - 6}V{y}H{MapView.Width - 20}v-6")
                ),
                Svg.Text($"{km} km", (left + MapView.Width - 20) / 2, y - 6, ("text-anchor", "middle"))
            );
    }

    /// <summary>EEW's has no uncertainty.</summary>
    private sealed record Source(
        GeoPoint Epicentre,
        double DepthKm,
        DateTimeOffset? Origin,
        double? Magnitude,
        double? UncertaintyKm
    );
}
