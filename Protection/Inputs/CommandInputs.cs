using TResq.Protection.Description;

namespace TResq.Protection.Inputs;

/// <summary>Time has passed.</summary>
internal sealed record Tick : Input
{
    public static Tick Instance { get; } = new();
}

/// <summary>A person asks that equipment may run again.</summary>
/// <param name="Equipment">Null for all.</param>
/// <param name="Person">Who asks.</param>
/// <param name="EvenIfUnreachable">Forgets the stop of outputs whose module is lost, so that they can be taken out of the plant.</param>
internal sealed record ResetAsked(IReadOnlyList<string>? Equipment, string Person, bool EvenIfUnreachable = false) : Input;

/// <summary>A checked revision of the plant is to take over.</summary>
internal sealed record PlantRevised(Plant Plant, int Revision) : Input;

/// <summary>A switch or router has taken a TCP connection, or with a reason has not.</summary>
internal sealed record NetworkChecked(string Name, string? Failure) : Input;

/// <summary>An earthquake's summary is ready to be mailed.</summary>
internal sealed record ReportMade(string Id, Text Summary) : Input;

/// <summary>A part of the server itself, such as its storage or mail, is in trouble, or with null is well again.</summary>
internal sealed record PartReported(string Part, Text? Trouble) : Input;
