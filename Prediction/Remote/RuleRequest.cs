using TResq.Interlock;
using TResq.Prediction.Methods;

namespace TResq.Prediction.Remote;

/// <summary>What the railway's rules stop for one cause. Equipment with the same rules shares one reason, or none.</summary>
internal sealed class RuleRequest(Cause cause, int[] setOf, Func<StopReason>?[] reasons) : PredictionRequest(cause, null)
{
    public override bool Calls(int equipment) => setOf[equipment] >= 0 && reasons[setOf[equipment]] is not null;

    public override StopReason Explain(int equipment) => reasons[setOf[equipment]]!();
}
