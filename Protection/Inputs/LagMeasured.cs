using TResq.Prediction.Inputs;

namespace TResq.Protection.Inputs;

/// <summary>The longest that an input or a tick has waited for the decision since the last measurement.</summary>
public sealed record LagMeasured(double Seconds) : Input;
