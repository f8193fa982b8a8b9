namespace TResq.Seismology.Locating;

/// <summary>One earthquake, as the network knows it now.</summary>
/// <param name="Id">The same for as long as the earthquake is listed, and never used again.</param>
/// <param name="Detected">When the station triggered whose P wave made it an earthquake.</param>
/// <param name="Stations">How many have a P wave that fits, and that has been told from a knock.</param>
/// <param name="UncertaintyKm">The radius that should hold the epicentre two times in three.</param>
/// <param name="MagnitudeUncertainty">One standard deviation.</param>
public sealed record SourceEstimate(
    int Id,
    DateTimeOffset Detected,
    DateTimeOffset Origin,
    GeoPoint Epicentre,
    double DepthKm,
    double? Magnitude,
    int Stations,
    double UncertaintyKm,
    double MagnitudeUncertainty
);
