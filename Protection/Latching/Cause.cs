using TResq.Protection.Deciding;

namespace TResq.Protection.Latching;

/// <summary>An earthquake, heard or felt. While it stands, what it has stopped cannot be reset.</summary>
internal abstract class Cause
{
    /// <summary>It has called for at least one stop.</summary>
    public bool HasCalled { get; set; }

    /// <summary>Why a reset is refused.</summary>
    public abstract Text Name { get; }

    public abstract bool Stands(Moment now);
}
