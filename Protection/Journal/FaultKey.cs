using TResq.Interlock;

namespace TResq.Protection.Journal;

/// <summary>One way in which one device can be faulty. With no aspect, it is lost altogether.</summary>
public readonly record struct FaultKey(DeviceKind Kind, string Device, string Aspect = "")
{
    /// <summary>Its name on both servers of a pair; null for a server's own fault.</summary>
    internal string? Shared =>
        Kind == DeviceKind.Server && Device is not ("plant" or "proof test") ? null : $"{Kind}/{Aspect}/{Device}";
}
