namespace TResq.Prediction;

public enum Health
{
    /// <summary>Not heard from yet, and within its grace period.</summary>
    Starting,
    Sound,
    Faulty,
}
