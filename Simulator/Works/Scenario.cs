using TResq.Seismology;
using TResq.Simulator.Distributors;

namespace TResq.Simulator.Works;

/// <summary>
/// One event for the virtual plant. Times count from the origin, and a report with no magnitude is a cancel.
/// </summary>
public sealed record Scenario(
    string Name,
    string Story,
    GeoPoint Epicentre,
    double DepthKm,
    IReadOnlyList<(double Seconds, double? Magnitude)> Reports
)
{
    private const double KnockSeconds = 1;
    private const double AftermathSeconds = 3;
    private const double OutageSeconds = 6;
    private const double RemoteHz = 1.5;

    public static IReadOnlyList<Scenario> All { get; } =
    [
        new(
            "offshore",
            "M7.0 off the coast. The main EEW line is cut after the first report.",
            new(38.2, 141.8),
            30,
            [(8, 6.1), (10, 6.6), (13, 7.0)]
        )
        {
            CutsMainLine = true,
            PeakGal = 110,
        },
        new(
            "below",
            "M6.3 directly below the plant. The first EEW report comes after the S wave.",
            new(38.35, 141.0),
            16,
            [(6.5, 6.0), (8, 6.3)]
        )
        {
            PeakGal = 330,
            RiseSeconds = 1.2,
            DominantHz = 3.5,
        },
        new(
            "distant",
            "A great earthquake far offshore. EEW sees only the rupture's start, and says M5.9.",
            new(38.1, 142.2),
            24,
            [(15, 5.2), (19, 5.7), (25, 5.9)]
        )
        {
            PeakGal = 150,
            RiseSeconds = 3,
            DominantHz = 1.5,
        },
        new(
            "own-warning",
            "M6.9 off the coast, with both EEW lines down. The company's own remote stations warn.",
            new(38.22, 141.68),
            20,
            []
        )
        {
            RemoteMagnitude = 6.9,
            PeakGal = 130,
        },
        new(
            "false-alarm",
            "Lightning at one JMA station reads as M7.5 nearby. Nothing is felt on site, and a cancel follows.",
            new(38.4, 141.2),
            10,
            [(3, 7.5), (6, null)]
        )
        {
            OneStation = true,
        },
        new(
            "knock",
            "A trolley hits the north seismometer with 600 gal. The other two feel nothing.",
            DemoPlant.Place,
            10,
            []
        )
        {
            KnockGal = 600,
        },
    ];

    public bool CutsMainLine { get; init; }

    public bool OneStation { get; init; }

    /// <summary>
    /// With it, both lines are cut and the remote stations shake. Otherwise they stay still, to show what EEW and the
    /// site do alone.
    /// </summary>
    public double? RemoteMagnitude { get; init; }

    /// <summary>Of the ground; 0 with no earthquake.</summary>
    public double PeakGal { get; init; }

    /// <summary>On the first seismometer alone.</summary>
    public double KnockGal { get; init; }

    public double RiseSeconds { get; init; } = 1.5;

    public double DominantHz { get; init; } = 2.5;

    public double PSeconds => TravelTimes.PSeconds(DepthKm, Epicentre.DistanceKm(DemoPlant.Place));

    public double SSeconds => TravelTimes.SSeconds(DepthKm, Epicentre.DistanceKm(DemoPlant.Place));

    /// <summary>Nothing reaches the plant before this, so playing starts here.</summary>
    public double FirstSeconds =>
        RemoteMagnitude is not null
            ? -OutageSeconds
            : Math.Max(
                0,
                Reports.Select(report => report.Seconds).Append(PeakGal > 0 ? PSeconds : KnockSeconds).Min() - 1
            );

    /// <summary>The last report and the strongest shaking have passed.</summary>
    public double LastSeconds =>
        Reports.Select(report => report.Seconds).Append(PeakGal > 0 ? SSeconds + RiseSeconds : KnockSeconds).Max()
        + AftermathSeconds;

    public Motion Ground() => new SyntheticMotion(1, PSeconds, SSeconds, RiseSeconds, DominantHz, PeakGal).Make();

    /// <summary>
    /// At each of the demo's remote stations, scaled to Si and Midorikawa's PGV; none where they stay still.
    /// </summary>
    public Motion[] RemoteGround() =>
        RemoteMagnitude is not { } magnitude
            ? []
            :
            [
                .. from station in DemoPlant.Stations.Index()
                let km = Epicentre.DistanceKm(station.Item.Place)
                let mw = JmaForecast.MomentMagnitude(magnitude)
                let pgv = JmaForecast.BedrockPgv(
                    mw,
                    DepthKm,
                    JmaForecast.FaultDistanceKm(mw, double.Hypot(km, DepthKm))
                )
                select new SyntheticMotion(
                    2 + station.Index,
                    TravelTimes.PSeconds(DepthKm, km),
                    TravelTimes.SSeconds(DepthKm, km),
                    RiseSeconds,
                    RemoteHz,
                    2 * Math.PI * RemoteHz * pgv
                ).Make(),
            ];

    /// <summary>The ringing of the knocked seismometer's mount.</summary>
    public double Knock(double seconds) =>
        seconds - KnockSeconds is > 0 and var since
            ? KnockGal * Math.Exp(-since / 0.15) * Math.Sin(2 * Math.PI * 12 * since)
            : 0;

    /// <summary>The report of that serial, from 1, as each line carries it.</summary>
    public (string Code, string Xml) Telegrams(VirtualQuake quake, int serial, DateTimeOffset issued)
    {
        if (Reports[serial - 1].Magnitude is not { } magnitude)
        {
            return (quake.CancelCode(serial, issued), quake.CancelXml(serial, issued));
        }

        var sized = quake with { Magnitude = magnitude };
        var final = serial == Reports.Count;
        return (sized.Code(serial, issued, final), sized.Xml(serial, issued, final));
    }
}
