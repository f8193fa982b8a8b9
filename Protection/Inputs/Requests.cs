using TResq.Protection.Supervising;

namespace TResq.Protection.Inputs;

/// <summary>Something that a person asks, and that is either done or refused with a reason.</summary>
internal abstract record PersonRequest(string Person) : Input;

/// <summary>Leaves a line, a seismometer or a piece of equipment out of the decision for a while. It releases no stop.</summary>
internal sealed record BypassAsked(DeviceKind Kind, string Device, string Reason, TimeSpan Duration, string Person) : PersonRequest(Person);

internal sealed record BypassEnded(DeviceKind Kind, string Device, string Person) : PersonRequest(Person);

/// <summary>Says that someone knows of a device's faults, or with null of all. It clears nothing.</summary>
internal sealed record AcknowledgeAsked(string? Device, string Person) : PersonRequest(Person);

/// <summary>Really stops this equipment, to prove that it can be stopped. It stays stopped until a reset.</summary>
internal sealed record ProofTestAsked(IReadOnlyList<string> Equipment, string Person) : PersonRequest(Person);
