using TResq.Seismology;
using static System.Math;

namespace TResq.Web.Pages.Remote;

/// <summary>
/// An equirectangular window on some places, true to scale at its middle. It moves in steps, so that a wandering
/// estimate does not shake it.
/// </summary>
internal sealed record MapView(GeoPoint Middle, double KmPerPixel)
{
    public const double Width = 600;
    public const double Height = 400;

    private const double KmPerDegree = GeoPoint.EarthRadiusKm * PI / 180;
    private const double LeastKmPerPixel = 0.15;
    private const double Margin = 1.15;

    private double KmPerDegreeEast => KmPerDegree * Max(0.05, Cos(double.DegreesToRadians(Middle.Latitude)));

    public static MapView Around(IReadOnlyList<GeoPoint> places, IEnumerable<GeoPoint> epicentres)
    {
        List<GeoPoint> all =
        [
            .. places,
            .. epicentres.Select(place => new GeoPoint(Round(place.Latitude * 4) / 4, Round(place.Longitude * 4) / 4)),
        ];
        static double Between(IEnumerable<double> degrees) => Round((degrees.Min() + degrees.Max()) * 2) / 4;
        var unit = new MapView(
            new(Between(all.Select(place => place.Latitude)), Between(all.Select(place => place.Longitude))),
            1
        );
        var needed =
            Margin
            * all.Concat(epicentres)
                .Select(unit.Pixel)
                .Max(at => Max(Abs(2 * at.X / Width - 1), Abs(2 * at.Y / Height - 1)));
        return unit with
        {
            KmPerPixel = LeastKmPerPixel * Pow(1.25, Max(0, Ceiling(Log(needed / LeastKmPerPixel, 1.25)))),
        };
    }

    /// <summary>The largest of 1, 2 and 5 times a power of ten that is not over it.</summary>
    public static double RoundedDown(double value) =>
        Pow(10, Floor(Log10(value))) is var ten && value >= 5 * ten ? 5 * ten
        : value >= 2 * ten ? 2 * ten
        : ten;

    /// <summary>
    /// How far from the epicentre a wave has come; null before it surfaces and after it has left any map.
    /// </summary>
    public static double? FrontKm(Func<double, double, double> travelSeconds, double depthKm, double seconds)
    {
        var near = 0.0;
        var far = 1500.0;
        if (seconds <= travelSeconds(depthKm, near) || seconds >= travelSeconds(depthKm, far))
        {
            return null;
        }

        while (far - near > 0.05)
        {
            (near, far) =
                travelSeconds(depthKm, (near + far) / 2) < seconds ? ((near + far) / 2, far) : (near, (near + far) / 2);
        }

        return near;
    }

    public (double X, double Y) Pixel(GeoPoint place) =>
        (
            Width / 2 + (place.Longitude - Middle.Longitude) * KmPerDegreeEast / KmPerPixel,
            Height / 2 - (place.Latitude - Middle.Latitude) * KmPerDegree / KmPerPixel
        );

    public IEnumerable<double> Parallels() =>
        Steps(Middle.Latitude, Height / 2 * KmPerPixel / KmPerDegree).Where(degrees => Abs(degrees) <= 90);

    public IEnumerable<double> Meridians() => Steps(Middle.Longitude, Width / 2 * KmPerPixel / KmPerDegreeEast);

    /// <summary>The places at that distance, by the great-circle destination formula.</summary>
    public IEnumerable<(double X, double Y)> Ring(GeoPoint centre, double km)
    {
        var north = double.DegreesToRadians(centre.Latitude);
        var arc = km / GeoPoint.EarthRadiusKm;
        // csharpier-ignore
        return from step in Enumerable.Range(0, 72)
               let bearing = step * PI / 36
               let to = Asin(Sin(north) * Cos(arc) + Cos(north) * Sin(arc) * Cos(bearing))
               let east = Atan2(Sin(bearing) * Sin(arc) * Cos(north), Cos(arc) - Sin(north) * Sin(to))
               select Pixel(new(double.RadiansToDegrees(to), centre.Longitude + double.RadiansToDegrees(east)));
    }

    private IEnumerable<double> Steps(double middle, double reach)
    {
        var step = RoundedDown(200 * KmPerPixel / KmPerDegree);
        for (var n = Ceiling((middle - reach) / step); n * step <= middle + reach; n++)
        {
            yield return Round(n * step, 3);
        }
    }
}
