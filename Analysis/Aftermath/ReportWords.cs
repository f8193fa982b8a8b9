using TResq.Analysis.Replaying;
using TResq.Plants;
using TResq.Seismology;

namespace TResq.Analysis.Aftermath;

public static class ReportWords
{
    public static Text Of(IntensityClass? shaking) =>
        shaking?.Label() is { } label
            ? new(label, label.Replace('-', '弱').Replace('+', '強'))
            : new("unknown", "不明");

    /// <summary>How a floor's shaking is known, to stand in brackets after its figure.</summary>
    public static Text Of(ShakingSource source, bool isIncomplete)
    {
        Text how = source switch
        {
            ShakingSource.FloorSensor => new("measured on the floor", "床の地震計で観測"),
            ShakingSource.GroundRecord => new("from the ground record", "地表の波形から計算"),
            ShakingSource.Contacts => new("from contacts", "接点から推定"),
            ShakingSource.Eew => new("estimated from EEW", "速報から推定"),
            _ => new("unknown", "不明"),
        };
        return isIncomplete ? new($"{how.En}; evidence incomplete", $"{how.Ja}、欠測あり") : how;
    }

    public static Text AtLeast(Text figure, bool isLowerBound) =>
        isLowerBound ? new($"at least {figure.En}", $"{figure.Ja} 以上") : figure;

    public static Text Gal(double gal, bool isLowerBound) => AtLeast(Text.Plain($"{gal:F0} gal"), isLowerBound);

    public static Text Of(EquipmentReport equipment) =>
        equipment.Verdict switch
        {
            StopVerdict.InTime => new("In time", "間に合った"),
            StopVerdict.Late when equipment.ShortSeconds is { } lacking => new(
                $"■ Late by {lacking:0.0#} s",
                $"■ {lacking:0.0#} 秒の遅れ"
            ),
            StopVerdict.Late => new("■ Late", "■ 遅れ"),
            StopVerdict.Missed => new("■ Missed", "■ 見逃し"),
            StopVerdict.Needless => new("▲ Needless", "▲ 不要な停止"),
            StopVerdict.NearThing => new("Near the limit", "限界に近い揺れ"),
            StopVerdict.KeptRunning => new("Kept running", "運転を継続"),
            _ when equipment.WasStoppedBefore => new("Stopped already", "地震の前から停止"),
            _ when equipment.CannotTell => new("▲ Not known", "▲ 不明"),
            _ => new("Too early to say", "判定待ち"),
        };
}
