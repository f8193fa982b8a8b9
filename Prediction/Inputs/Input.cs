namespace TResq.Prediction.Inputs;

/// <summary>One thing that the decision is told. Inputs are immutable, and may be made on any thread.</summary>
internal abstract record Input;
