using TResq.Seismology.Locating;
using static System.Math;

namespace TResq.Seismology.Tests.Locating;

/// <summary>Stations with offsets and noise, on whose records earthquakes and disturbances are drawn.</summary>
internal sealed class MadeNetwork
{
    public const double RateHz = 100;

    private readonly Random _random = new(5);

    public MadeNetwork(double seconds, params (double EastKm, double NorthKm)[] places) =>
        Records = [
            .. places.Select(
                (place, i) =>
                    new StationRecord(
                        new($"s{i}", Place(place.EastKm, place.NorthKm)),
                        Start,
                        new(RateHz, Noise(seconds, 3), Noise(seconds, -12), Noise(seconds, 980))
                    )
            ),
        ];

    public static DateTimeOffset Start { get; } = new(2026, 3, 4, 5, 6, 0, TimeSpan.Zero);

    public List<StationRecord> Records { get; }

    public static GeoPoint Place(double eastKm, double northKm) =>
        new LocalMap(new(36, 138)).Place(new(eastKm, northKm));

    /// <summary>Nine stations 25 km apart.</summary>
    public static (double, double)[] Grid(double eastKm = 0) =>
        [.. Enumerable.Range(0, 9).Select(i => (eastKm + 25.0 * (i % 3 - 1), 25.0 * (i / 3 - 1)))];

    /// <summary>A P wave along the ray and an S wave across it, each of three tones that rise and die away.</summary>
    public MadeNetwork Quake(
        GeoPoint epicentre,
        double origin,
        double galAtOneKm = 600,
        double riseSeconds = 0.3,
        params int[] only
    )
    {
        const double DepthKm = 15;
        foreach (var station in only.Length > 0 ? only : Enumerable.Range(0, Records.Count))
        {
            var to = new LocalMap(Records[station].Station.Place).Of(epicentre);
            var km = to.EpicentralKm(default);
            var north = -to.NorthKm / km;
            var east = -to.EastKm / km;
            var gal = galAtOneKm / Pow(double.Hypot(km, DepthKm), 1.5);
            double Wave(double t) =>
                gal
                * Pow(1 - Exp(-t / riseSeconds), riseSeconds > 1 ? 4 : 1)
                * Exp(-t / 6)
                * (0.4 * Sin(Tau * 1.7 * t) + Sin(Tau * 5.3 * t) + 0.5 * Sin(Tau * 12.1 * t));
            Add(station, origin + TravelTimes.PSeconds(DepthKm, km), Wave, 0.5 * north, 0.5 * east, 1);
            Add(station, origin + TravelTimes.SSeconds(DepthKm, km), Wave, 5 * east, -5 * north, 1.5);
        }

        return this;
    }

    public MadeNetwork Add(int station, double from, Func<double, double> gal, double north, double east, double up)
    {
        var motion = Records[station].Motion;
        for (var i = (int)Ceiling(from * RateHz); i < motion.Length; i++)
        {
            var value = gal(i / RateHz - from);
            (motion.North[i], motion.East[i], motion.Up[i]) = (
                motion.North[i] + north * value,
                motion.East[i] + east * value,
                motion.Up[i] + up * value
            );
        }

        return this;
    }

    public StationNetwork Network(SeismicityPrior? prior = null) =>
        new(Records.ConvertAll(record => record.Station), 1, prior);

    public List<(int Seconds, SourceEstimate Estimate)> Play(SeismicityPrior? prior = null) =>
        [.. NetworkPlayback.EachSecond(Records, Network(prior))];

    public List<SourceEstimate> EveryEstimate() =>
        [.. NetworkPlayback.Updates(Records, Network()).SelectMany(update => update.Estimates)];

    private double[] Noise(double seconds, double offset) =>
        [.. Enumerable.Range(0, (int)(seconds * RateHz)).Select(_ => offset + 0.02 * (_random.NextDouble() - 0.5))];
}
