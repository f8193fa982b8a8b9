using TResq.Plants.Description;
using TResq.Seismology;

namespace TResq.Analysis.Replaying;

/// <summary>
/// Judges stops against what a plant's floors did during one record. Outcomes are in the order of the plant's
/// equipment.
/// </summary>
public sealed class Evaluation
{
    // The ground's first sign of an earthquake, for any seismometer.
    private const double FirstSignGal = 1;

    private readonly StopOutcome[] _unstopped;

    /// <summary>The floors move as the plant's own models do.</summary>
    public Evaluation(Plant plant, Motion ground, double? firstReportSeconds = null)
        : this(plant, RunningPeak.OfGround(ground), floor => new FloorTruth(floor, ground).Peaks, firstReportSeconds)
    { }

    public Evaluation(Plant plant, RunningPeak ground, Func<Floor, RunningPeak> truthOf, double? firstReportSeconds)
    {
        Ground = ground;
        _unstopped = new StopOutcome[plant.Equipment.Count];
        double?[] signs = [firstReportSeconds, ground.ReachedSeconds(FirstSignGal)];
        foreach (var onFloor in plant.Equipment.Index().GroupBy(entry => entry.Item.Floor))
        {
            var truth = truthOf(plant.Floors.First(floor => floor.Name == onFloor.Key));
            foreach (var (index, equipment) in onFloor)
            {
                var reached = truth.ReachedSeconds(equipment.LimitGal);
                _unstopped[index] = new(equipment.Name, equipment.LimitGal, truth.PeakGal, reached, null)
                {
                    SecondsToSafe = equipment.SecondsToSafe ?? 0,
                    FirstSignSeconds = signs.Min(),
                };
            }
        }
    }

    public RunningPeak Ground { get; }

    /// <summary>Judges each piece of equipment's stop, given by its index, in seconds from the first sample.</summary>
    public IReadOnlyList<StopOutcome> Judge(Func<int, double?> stopSeconds) =>
        [.. _unstopped.Select((outcome, i) => outcome with { StopSeconds = stopSeconds(i) })];

    /// <summary>The same, by name.</summary>
    public IReadOnlyList<StopOutcome> Judge(IReadOnlyDictionary<string, double> stops) =>
        Judge(i => stops.TryGetValue(_unstopped[i].Equipment, out var seconds) ? seconds : null);

    public IReadOnlyList<StopOutcome> Judge(IEnumerable<ReplayedStop> stops) =>
        Judge(stops.ToDictionary(stop => stop.Equipment, stop => stop.Seconds));
}
