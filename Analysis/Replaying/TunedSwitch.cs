using TResq.Plants.Description;
using TResq.Prediction.Predicting;

namespace TResq.Analysis.Replaying;

/// <summary>
/// The yardstick: a seismic switch for each piece of equipment, which trips on the ground's acceleration with no delay.
/// Its setting is the best on the very records that are scored, so a real switch does worse.
/// </summary>
public sealed class TunedSwitch(Plant plant)
{
    public const string Name = "switch";

    // A setting is the trip level's share of the limit on a floor of this many gal per cm/s. Other floors are scaled.
    private const double UsualFactor = 37.5;

    private readonly double[] _factors =
    [
        .. from equipment in plant.Equipment
        join floor in plant.Floors on equipment.Floor equals floor.Name
        select FloorModel.Of(floor, [equipment.LimitGal]).Factor,
    ];

    /// <summary>From 0.02 to 0.6, in even ratios.</summary>
    public static IReadOnlyList<double> Settings { get; } =
    [.. Enumerable.Range(0, 20).Select(n => 0.02 * Math.Pow(30, n / 19.0))];

    public double TripGal(int equipment, double setting) =>
        setting * plant.Equipment[equipment].LimitGal * UsualFactor / _factors[equipment];

    /// <summary>One record's outcomes, for each of the <see cref="Settings"/>.</summary>
    public IEnumerable<IReadOnlyList<StopOutcome>> Try(Evaluation record) =>
        Settings.Select(setting => record.Judge(i => record.Ground.ReachedSeconds(TripGal(i, setting))));

    /// <summary>Equipment that needs the same time to safe shares the setting with the least loss.</summary>
    /// <param name="bySetting">For each setting, the tallies of the plant's equipment over all records.</param>
    public (double TripGal, StopTally Tally)[] Tune(IReadOnlyList<StopTally[]> bySetting)
    {
        var tuned = new (double, StopTally)[plant.Equipment.Count];
        foreach (var alike in Enumerable.Range(0, tuned.Length).GroupBy(i => plant.Equipment[i].SecondsToSafe ?? 0))
        {
            var best = Enumerable.Range(0, Settings.Count).MinBy(n => alike.Sum(i => bySetting[n][i].Loss));
            foreach (var i in alike)
            {
                tuned[i] = (TripGal(i, Settings[best]), bySetting[best][i]);
            }
        }

        return tuned;
    }
}
