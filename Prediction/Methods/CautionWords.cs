using TResq.Plants;
using TResq.Prediction.Predicting;

namespace TResq.Prediction.Methods;

/// <summary>What a stop's reason says of the factors between a floor's figure and the limit.</summary>
internal static class CautionWords
{
    public static Text Of(PlantModel model, int equipment) => model.OwnCautionOf(equipment) is var caution && caution == 1
        ? Text.Plain("")
        : new($" with a caution of {caution}", $"、安全係数 {caution}");

    /// <summary>Adds a sentence where the equipment's floor has a margin.</summary>
    public static Text WithMargin(Text reason, PlantModel model, int equipment)
    {
        var (floor, margin) = (model.Plant.Equipment[equipment].Floor, model.MarginOf(equipment));
        return margin == 1 ? reason : Text.Join([reason, new(
            $"The model of {floor} is estimated, so its figures count {margin} times against the limit.",
            $"{floor} のモデルは推定のため、値を {margin} 倍して限界と比べています。")]);
    }
}
