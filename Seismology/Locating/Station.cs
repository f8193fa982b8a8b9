namespace TResq.Seismology.Locating;

/// <summary>A seismometer of the warning network.</summary>
/// <param name="DistanceTerm">
/// Added to log10 of the distance in km that the general relation gives: the regional and the station's term together.
/// </param>
/// <param name="MagnitudeTerm">Added to the station's magnitude.</param>
public sealed record Station(string Name, GeoPoint Place, double DistanceTerm = 0, double MagnitudeTerm = 0);
