using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Sensing;
using TResq.Seismology;

namespace TResq.Protection.Tests.Remote;

public sealed class RemoteListenerTests
{
    private const double OriginSeconds = 15;
    private const double DepthKm = 15;

    private static readonly GeoPoint Epicentre = new(34.1, 135.1);
    private static readonly Plant Works = Rig.Works with
    {
        RemoteStations =
        [
            .. new[] { (34.2, 135.0), (33.95, 134.95), (33.95, 135.3), (34.3, 135.35), (34.45, 135.05) }.Select(
                (at, i) => RemoteRig.Station($"s{i}", at.Item1, i + 1) with { Longitude = at.Item2 }
            ),
        ],
    };

    [Theory]
    [InlineData(0)]
    [InlineData(3600)]
    public void An_earthquake_is_located_under_one_id_through_a_revision_and_a_wrong_clock(double firstClockBehind)
    {
        var heard = Play(firstClockBehind, bypassed: false);

        var source = Assert.Single(heard[^1].Sources);
        Assert.InRange(source.Epicentre.DistanceKm(Epicentre), 0, 15);
        Assert.Equal(5, source.Stations);
        Assert.Single(heard.SelectMany(one => one.Sources).Select(one => one.Id).Distinct());
        Assert.Equal(
            firstClockBehind > 0,
            heard[^1].Troubles.Any(trouble => trouble is { Station: "s0", Aspect: "clock" })
        );
    }

    [Fact]
    public void A_bypassed_station_is_in_no_estimate_and_is_not_lost()
    {
        var last = Play(0, bypassed: true)[^1];

        Assert.Equal(4, Assert.Single(last.Sources).Stations);
        Assert.Equal(["s1", "s2", "s3", "s4"], last.Readings.Select(reading => reading.Station));
        Assert.Empty(last.Troubles);
    }

    private static List<RemoteHeard> Play(double firstClockBehind, bool bypassed)
    {
        var listener = new RemoteListener();
        var random = new Random(1);
        var heard = new List<RemoteHeard>();
        var motions = Works
            .RemoteStations.Select(station => station.Place().DistanceKm(Epicentre))
            .Select(
                (km, i) =>
                    new SyntheticMotion(
                        i,
                        OriginSeconds + TravelTimes.PSeconds(DepthKm, km),
                        OriginSeconds + TravelTimes.SSeconds(DepthKm, km),
                        1.5,
                        2,
                        3000 / km
                    ).Make()
            )
            .ToList();
        listener.Adopt(Works, 1, new(TimeSpan.Zero, Rig.Start));
        for (var first = 0; first < 2500; first += 25)
        {
            var now = new Moment(
                TimeSpan.FromSeconds(first / 100.0 + 0.25),
                Rig.Start.AddSeconds(first / 100.0 + 0.25)
            );
            double[] Packet(double[] gal, double offset) =>
                Array.ConvertAll(gal[first..(first + 25)], sample => sample + offset + 0.05 * random.NextDouble());
            foreach (var (i, motion) in motions.Index())
            {
                var start = now.Wall.AddSeconds(-0.25 - (i == 0 ? firstClockBehind : 0));
                listener.Hear(
                    new($"s{i}", start, 100, Packet(motion.North, 0), Packet(motion.East, 0), Packet(motion.Up, 980)),
                    now,
                    bypassed && i == 0
                );
            }

            if (first == 2200)
            {
                listener.Adopt(Works with { JournalDays = 400 }, 2, now);
            }

            heard.Add(listener.Report(now)!);
        }

        return heard;
    }
}
