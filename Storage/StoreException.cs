using TResq.Plants;

namespace TResq.Storage;

/// <summary>The database is unreachable, slow, full or unfit. The message never holds a password.</summary>
public sealed class StoreException(Text reason) : Exception(reason.En)
{
    public Text Reason => reason;

    /// <summary>Trying again will not help.</summary>
    public bool IsFromNewerRelease { get; init; }
}
