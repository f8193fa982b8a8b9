using TResq.Plants;
using TResq.Plants.Description;

namespace TResq.Prediction.OnSite;

/// <summary>A piece of equipment's limits on measured motion, by <see cref="Level"/>.</summary>
internal static class MeasuredRule
{
    public static IEnumerable<(int Level, double Limit)> Of(Equipment equipment)
    {
        (int Level, double? Limit)[] all = equipment.Measured is { } m
            ? [(Level.Si, m.Si), (Level.Intensity, m.Intensity), (Level.LongPeriodClass, m.LongPeriodClass), (Level.HorizontalGal, m.HorizontalGal), (Level.VerticalGal, m.VerticalGal)]
            : [];
        return all.Where(rule => rule.Limit is not null).Select(rule => (rule.Level, rule.Limit!.Value));
    }

    public static Text Name(int level) => level switch
    {
        Level.Si => new("SI (cm/s)", "SI 値（cm/s）"),
        Level.Intensity => new("real-time intensity", "リアルタイム震度"),
        Level.LongPeriodClass => new("long-period class", "長周期地震動階級"),
        Level.HorizontalGal => new("filtered horizontal acceleration (gal)", "フィルタ後の水平加速度（gal）"),
        _ => new("filtered vertical acceleration (gal)", "フィルタ後の上下加速度（gal）"),
    };
}
