namespace TResq.Storage.Rows;

/// <summary>
/// One server's state for its partner. Both texts are JSON, and the large one is only moved when its version changes.
/// </summary>
public sealed record NodeRow(string Node, int Run, DateTimeOffset At, string Pulse, long Version, string? Shared);
