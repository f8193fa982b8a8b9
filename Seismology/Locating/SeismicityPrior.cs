namespace TResq.Seismology.Locating;

/// <summary>Where earthquakes have been: counts in cells of 0.2 degrees and three bands of depth.</summary>
public sealed class SeismicityPrior
{
    private const double CellDegrees = 0.2;
    private const int MostCounted = 100;

    private readonly Dictionary<(int, int, int), double> _logWeights;

    private SeismicityPrior(Dictionary<(int, int, int), double> logWeights) => _logWeights = logWeights;

    /// <summary>
    /// A cell with n earthquakes weighs min(n, 100) + 1 (Tamaribuchi et al. 2014), so an empty one stays possible.
    /// </summary>
    public static SeismicityPrior Of(IEnumerable<(GeoPoint Epicentre, double DepthKm)> earthquakes) =>
        new(
            earthquakes
                .CountBy(quake => Cell(quake.Epicentre, quake.DepthKm))
                .ToDictionary(cell => cell.Key, cell => Math.Log(Math.Min(cell.Value, MostCounted) + 1))
        );

    public double LogWeight(GeoPoint epicentre, double depthKm) =>
        _logWeights.GetValueOrDefault(Cell(epicentre, depthKm));

    private static (int, int, int) Cell(GeoPoint place, double depthKm) =>
        (
            (int)Math.Floor(place.Latitude / CellDegrees),
            (int)Math.Floor((place.Longitude + 360) % 360 / CellDegrees),
            depthKm < 30 ? 0
            : depthKm < 100 ? 1
            : 2
        );
}
