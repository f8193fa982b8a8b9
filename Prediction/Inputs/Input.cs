namespace TResq.Prediction.Inputs;

/// <summary>One thing that the decision is told. Inputs are immutable, and may be made on any thread.</summary>
public abstract record Input;
