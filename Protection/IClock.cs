using TResq.Interlock;

namespace TResq.Protection;

/// <summary>The time of the input that is being taken. It stands still until the next input.</summary>
public interface IClock
{
    Moment Now { get; }
}
