using TResq.Plants.Description;

namespace TResq.Prediction.Predicting;

/// <summary>A piece of equipment's limits on measured motion, by <see cref="Level"/>.</summary>
internal static class MeasuredRule
{
    public static IEnumerable<(int Level, double Limit)> Of(Equipment equipment)
    {
        (int Level, double? Limit)[] all = equipment.Measured is { } m
            ?
            [
                (Level.Si, m.Si),
                (Level.Intensity, m.Intensity),
                (Level.LongPeriodClass, m.LongPeriodClass),
                (Level.HorizontalGal, m.HorizontalGal),
                (Level.VerticalGal, m.VerticalGal),
            ]
            : [];
        return all.Where(rule => rule.Limit is not null).Select(rule => (rule.Level, rule.Limit!.Value));
    }
}
