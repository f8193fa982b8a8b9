using TResq.Protection.Description;
using TResq.Seismology;

namespace TResq.Protection.Replaying;

/// <summary>Judges stops against what a plant's floors did during one record. Outcomes are in the order of the plant's equipment.</summary>
internal sealed class Evaluation
{
    private readonly Plant _plant;
    private readonly Motion _ground;
    private readonly Outcome[] _unstopped;

    public Evaluation(Plant plant, Motion ground)
    {
        (_plant, _ground, _unstopped) = (plant, ground, new Outcome[plant.Equipment.Count]);
        foreach (var onFloor in plant.Equipment.Index().GroupBy(entry => entry.Item.Floor))
        {
            var truth = new FloorTruth(plant.Floors.First(floor => floor.Name == onFloor.Key), ground);
            foreach (var (index, equipment) in onFloor)
            {
                _unstopped[index] = new(equipment.Name, equipment.LimitGal, truth.PeakGal, truth.ReachedSeconds(equipment.LimitGal), null);
            }
        }
    }

    /// <summary>Judges stops that were made elsewhere: by name, in seconds from the first sample.</summary>
    public IReadOnlyList<Outcome> Judge(IReadOnlyDictionary<string, double> stops) =>
        [.. _unstopped.Select(outcome => stops.TryGetValue(outcome.Equipment, out var seconds) ? outcome with { StopSeconds = seconds } : outcome)];

    public IReadOnlyList<Outcome> Judge(IEnumerable<ReplayedStop> stops) => Judge(stops.ToDictionary(stop => stop.Equipment, stop => stop.Seconds));

    /// <summary>Replays the record, with no EEW, and judges its stops.</summary>
    public IReadOnlyList<Outcome> Run(Trial trial) => Judge(Replay.OfRecord(trial.On(_plant), _ground));
}
