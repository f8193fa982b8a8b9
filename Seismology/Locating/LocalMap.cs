using static System.Math;

namespace TResq.Seismology.Locating;

/// <summary>A place on a <see cref="LocalMap"/>, and a depth.</summary>
internal readonly record struct Spot(double EastKm, double NorthKm, double DepthKm = 0)
{
    public double EpicentralKm(in Spot other) =>
        Sqrt((EastKm - other.EastKm) * (EastKm - other.EastKm) + (NorthKm - other.NorthKm) * (NorthKm - other.NorthKm));
}

/// <summary>The azimuthal equidistant projection. Within 500 km of its centre, distances are right to 0.1 %.</summary>
internal readonly record struct LocalMap(GeoPoint Centre)
{
    public Spot Of(GeoPoint place)
    {
        var from = double.DegreesToRadians(Centre.Latitude);
        var to = double.DegreesToRadians(place.Latitude);
        var across = double.DegreesToRadians(place.Longitude - Centre.Longitude);
        var bearing = Atan2(Sin(across) * Cos(to), Cos(from) * Sin(to) - Sin(from) * Cos(to) * Cos(across));
        var km = Centre.DistanceKm(place);
        return new(km * Sin(bearing), km * Cos(bearing));
    }

    public GeoPoint Place(in Spot spot)
    {
        var from = double.DegreesToRadians(Centre.Latitude);
        var arc = spot.EpicentralKm(default) / GeoPoint.EarthRadiusKm;
        var bearing = Atan2(spot.EastKm, spot.NorthKm);
        var to = Asin(Clamp(Sin(from) * Cos(arc) + Cos(from) * Sin(arc) * Cos(bearing), -1, 1));
        var across = Atan2(Sin(bearing) * Sin(arc) * Cos(from), Cos(arc) - Sin(from) * Sin(to));
        return new(double.RadiansToDegrees(to), IEEERemainder(Centre.Longitude + double.RadiansToDegrees(across), 360));
    }
}
