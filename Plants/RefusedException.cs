namespace TResq.Plants;

/// <summary>A person's action cannot be done, and they are told why.</summary>
public sealed class RefusedException(Text reason) : Exception(reason.En)
{
    public Text Reason => reason;
}
