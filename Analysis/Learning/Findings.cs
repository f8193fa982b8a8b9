using TResq.Plants.Description;
using TResq.Prediction.Predicting;

namespace TResq.Analysis.Learning;

/// <summary>
/// What the stored earthquakes say of a plant: its site, and each floor that has a sensor or had one.
/// </summary>
public sealed record Findings(SiteFinding Site, IReadOnlyList<FloorFinding> Floors)
{
    public IEnumerable<Lengthening> Warnings =>
        Floors.Select(floor => floor.Lengthening).OfType<Lengthening>().Where(lengthening => !lengthening.IsRevised);

    /// <param name="lessons">Oldest first.</param>
    /// <param name="plant">In force.</param>
    public static Findings Of(IReadOnlyList<Lesson> lessons, Plant plant)
    {
        var sensed = plant
            .Seismometers.Select(meter => meter.Floor)
            .Concat(lessons.SelectMany(lesson => lesson.Floors.Keys))
            .ToHashSet();
        return new(
            SiteFinding.Of(lessons, new PlantModel(plant)),
            [
                .. plant
                    .Floors.Where(floor => sensed.Contains(floor.Name))
                    .Select(floor => FloorFinding.Of(lessons, floor)),
            ]
        );
    }
}
