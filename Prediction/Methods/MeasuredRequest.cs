using TResq.Interlock;
using TResq.Prediction.OnSite;
using TResq.Prediction.Predicting;

namespace TResq.Prediction.Methods;

/// <summary>The measured-motion rules, which stand beside either method.</summary>
internal sealed class MeasuredRequest(PlantModel model, SitePrediction site) : PredictionRequest(null, site.Cause)
{
    public override bool Calls(int equipment) => model.Plant.Equipment[equipment].Measured is not null && Reached(equipment).Any();

    public override StopReason Explain(int equipment)
    {
        var (level, limit) = Reached(equipment).First();
        var (name, value) = (MeasuredRule.Name(level), site.Levels[level]);
        return new(StopCause.Measured, new($"The measured {name.En} reached {value:0.#}, against a limit of {limit}.", $"{name.Ja}の観測値が {value:0.#} に達しました（設定 {limit}）。"))
        {
            GroundGal = site.Gal,
        };
    }

    private IEnumerable<(int Level, double Limit)> Reached(int equipment) => MeasuredRule.Of(model.Plant.Equipment[equipment]).Where(rule => site.Levels[rule.Level] >= rule.Limit);
}
