using MathNet.Numerics.Statistics;
using TResq.Analysis.Replaying;
using TResq.Benchmarks.Rule;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Prediction.Remote;
using TResq.Seismology.Locating;

namespace TResq.Benchmarks.Locate;

/// <summary>
/// What a network is worth to a site. Some stations are the network, and each of the others plays a plant that has
/// nothing else.
/// </summary>
internal static class LeftOutSites
{
    private const int Draws = 3;
    private const double Amplification = 1.6;
    private const double PlayedSeconds = 25;

    private static readonly Plant Works = RecordSet.PlantOf([0.15, 0.3, 0.6], [25, 50, 100, 200, 400]) with
    {
        RemoteStations =
        [
            new()
            {
                Name = "any",
                Latitude = 0,
                Longitude = 0,
                Stream = new() { Protocol = StreamProtocol.RaspberryShake, CountsPerGal = 1 },
            },
        ],
    };

    // Each but the first is what the decision would do, if it were told this in place of the estimate.
    private static readonly (string Name, Func<RemoteSource, PastQuake, RemoteSource> Told)[] Policies =
    [
        ("as built", (source, _) => source),
        ("from three stations", (source, _) => source with { Stations = source.Stations > 2 ? source.Stations : 1 }),
        ("the magnitude less its uncertainty", (source, _) =>
            source with
            {
                Magnitude = source.Magnitude - source.MagnitudeUncertainty,
            }
        ),
        ("the header's source", (source, truth) =>
            source with
            {
                Epicentre = truth.Epicentre,
                DepthKm = truth.DepthKm,
                Magnitude = truth.Magnitude,
            }
        ),
    ];

    public static void Run(List<PlayedQuake> quakes, int stations)
    {
        var gains = new List<(double Km, double First, double Second)>();
        var outcomes = Array.ConvertAll(Policies, _ => new List<StopOutcome>());
        foreach (var quake in quakes)
        {
            StationRecord[] near =
            [
                .. quake.Records.Where(record =>
                    record.Station.Place.DistanceKm(quake.Truth.Epicentre) <= PastOnset.FarthestKm
                ),
            ];
            var floors = near.ToDictionary(
                site => site,
                site => Works.Floors.ToDictionary(floor => floor.Name, floor => new FloorTruth(floor, site.Motion))
            );
            var onsets = near.ToDictionary(site => site, site => PastOnset.Of(site.Station, quake.Truth, site.Motion));
            for (var draw = 0; draw < Draws; draw++)
            {
                new Random(draw).Shuffle(near);
                var count = Math.Min(stations, near.Length / 2);
                var heard = Heard(quake with { Records = [.. near[..count]] });
                foreach (var site in near[count..])
                {
                    foreach (var (policy, scored) in Policies.Zip(outcomes))
                    {
                        scored.AddRange(
                            Score(
                                site,
                                floors[site],
                                heard.Select(one =>
                                    one with
                                    {
                                        Sources = [.. one.Sources.Select(source => policy.Told(source, quake.Truth))],
                                    }
                                )
                            )
                        );
                    }

                    if (onsets[site] is { } past)
                    {
                        double Gain(int least) =>
                            (
                                site.Start.AddSeconds(past.Onset.Triggered)
                                - heard.Find(one => one.Sources.Any(source => source.Stations >= least))?.At
                            )?.TotalSeconds
                            ?? double.NegativeInfinity;
                        gains.Add((past.EpicentralKm, Gain(1), Gain(2)));
                    }
                }
            }
        }

        Console.WriteLine(
            $"\nNetworks of up to {stations}. Median seconds before the site's own P trigger: "
                + $"first estimate, and one from two stations"
        );
        foreach (var band in gains.GroupBy(gain => (int)(gain.Km / 50)).OrderBy(band => band.Key))
        {
            Console.WriteLine(
                $"{band.Key * 50} to {band.Key * 50 + 50} km, {band.Count()} sites: "
                    + $"{band.Select(gain => gain.First).Median():F1}, "
                    + $"{band.Select(gain => gain.Second).Median():F1}"
            );
        }

        foreach (var (policy, scored) in Policies.Zip(outcomes))
        {
            Console.WriteLine(
                $"{policy.Name}: "
                    + $"{string.Join(", ", scored.CountBy(outcome => outcome.Verdict).OrderBy(verdict => verdict.Key).Select(verdict => $"{verdict.Key} {verdict.Value}"))}; "
                    + $"median warning {scored.Select(outcome => outcome.WarningSeconds).Median():F1} s"
            );
        }
    }

    private static List<RemoteHeard> Heard(PlayedQuake quake)
    {
        DateTimeOffset? first = null;
        return
        [
            .. NetworkPlayback
                .Updates(quake.Records, quake.Network())
                .SkipWhile(update => update.Estimates.Count == 0)
                .TakeWhile(update => update.Now < (first ??= update.Now).AddSeconds(PlayedSeconds))
                .Select(update => new RemoteHeard(
                    update.Now,
                    [.. update.Estimates.Select(estimate => RemoteLocator.Source($"own-{estimate.Id}", estimate))],
                    []
                )),
        ];
    }

    private static IEnumerable<StopOutcome> Score(
        StationRecord site,
        Dictionary<string, FloorTruth> floors,
        IEnumerable<RemoteHeard> heard
    )
    {
        var plant = Works with
        {
            Site = new()
            {
                Name = "",
                Latitude = site.Station.Place.Latitude,
                Longitude = site.Station.Place.Longitude,
                Amplification = Amplification,
            },
        };
        var replay = default(Replay);
        var start = site.Start;
        foreach (var one in heard)
        {
            (replay ??= new(plant, start = one.At)).Apply(one, one.At);
        }

        return plant.Equipment.Select(equipment => new StopOutcome(
            equipment.Name,
            equipment.LimitGal,
            floors[equipment.Floor].PeakGal,
            floors[equipment.Floor].ReachedSeconds(equipment.LimitGal),
            replay?.Stops.FirstOrDefault(stop => stop.Equipment == equipment.Name)?.Seconds
                + (start - site.Start).TotalSeconds
        ));
    }
}
