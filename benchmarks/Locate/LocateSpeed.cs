using System.Diagnostics;
using TResq.Seismology;
using TResq.Seismology.Locating;
using static System.Math;

namespace TResq.Benchmarks.Locate;

/// <summary>How long a network takes over one update.</summary>
internal static class LocateSpeed
{
    // A made earthquake under stations 20 km apart. Only updates while it is listed count, each by its quickest of five
    // equal plays, which leaves other programs' time out.
    public static void Run(int count)
    {
        var random = new Random(1);
        var map = new LocalMap(new(36, 138));
        var side = (int)Ceiling(Sqrt(count));
        List<StationRecord> records =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    var spot = new Spot(20 * (i % side - side / 2.0) + 7, 20 * (i / side - side / 2.0) + 4);
                    var km = double.Hypot(spot.EpicentralKm(default), 20);
                    var arrival = 10 + TravelTimes.PSeconds(20, spot.EpicentralKm(default));
                    double[] Axis(double gal) =>
                        [
                            .. Enumerable
                                .Range(0, 6000)
                                .Select(k =>
                                    0.01 * (random.NextDouble() - 0.5)
                                    + (k / 100.0 > arrival ? gal / km * Sin(Tau * 5 * (k / 100.0 - arrival)) : 0)
                                ),
                        ];
                    return new StationRecord(
                        new($"{i}", map.Place(spot)),
                        DateTimeOffset.UnixEpoch,
                        new(100, Axis(10 * spot.NorthKm / km), Axis(10 * spot.EastKm / km), Axis(200))
                    );
                }),
        ];
        var quickest = new Dictionary<DateTimeOffset, double>();
        var stations = 0;
        for (var play = 0; play < 5; play++)
        {
            var watch = Stopwatch.StartNew();
            foreach (
                var (now, estimates) in NetworkPlayback.Updates(
                    records,
                    new(records.ConvertAll(record => record.Station), 1)
                )
            )
            {
                if (estimates.Count > 0)
                {
                    quickest[now] = Min(
                        watch.Elapsed.TotalMilliseconds,
                        quickest.GetValueOrDefault(now, double.MaxValue)
                    );
                    stations = Max(stations, estimates[0].Stations);
                }

                watch.Restart();
            }
        }

        Console.WriteLine(
            $"{count} stations, {stations} picked: hearing 0.1 s and updating takes "
                + $"{quickest.Values.Average():F1} ms on average, and {quickest.Values.Max():F1} ms at worst"
        );
    }
}
