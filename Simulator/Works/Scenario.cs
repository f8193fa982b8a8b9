using TResq.Seismology;

namespace TResq.Simulator.Works;

/// <summary>One earthquake for the virtual plant. Times count from the origin.</summary>
internal sealed record Scenario(string Name, string Story, GeoPoint Epicentre, double DepthKm, IReadOnlyList<(double Seconds, double Magnitude)> Reports)
{
    public static Scenario Offshore { get; } = new(
        "offshore",
        "M7.0 off the coast. The main EEW line is cut after the first report.",
        new(38.2, 141.8),
        30,
        [(8, 6.1), (10, 6.6), (13, 7.0)])
    {
        CutsMainLine = true,
        PeakGal = 170,
    };

    public bool CutsMainLine { get; init; }

    public double PeakGal { get; init; }

    public double RiseSeconds { get; init; } = 1.5;

    public double DominantHz { get; init; } = 2.5;

    public double PSeconds => TravelTimes.PSeconds(DepthKm, Epicentre.DistanceKm(DemoPlant.Place));

    public double SSeconds => TravelTimes.SSeconds(DepthKm, Epicentre.DistanceKm(DemoPlant.Place));

    /// <summary>Nothing reaches the plant before this, so playing starts here.</summary>
    public double FirstSeconds => Math.Max(0, Reports.Select(report => report.Seconds).Append(PSeconds).Min() - 1);

    public Motion Ground() => new SyntheticMotion(1, PSeconds, SSeconds, RiseSeconds, DominantHz, PeakGal).Make();
}
