using TResq.Interlock;

namespace TResq.Prediction.Methods;

/// <summary>
/// What the railway's rules stop for one cause. Equipment with the same rules shares one reason, or none.
/// </summary>
internal sealed class RuleRequest(Cause cause, int[] setOf, Func<PredictedReason>?[] reasons)
    : PredictionRequest(cause, null)
{
    public override bool Calls(int equipment) => setOf[equipment] >= 0 && reasons[setOf[equipment]] is not null;

    public override PredictedReason Explain(int equipment) => reasons[setOf[equipment]]!();
}
