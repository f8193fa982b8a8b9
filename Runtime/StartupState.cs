using TResq.Plants;
using TResq.Plants.Description;
using TResq.Protection.Stopping;
using TResq.Storage.Rows;

namespace TResq.Runtime;

/// <summary>The revision and the stops that a server starts from.</summary>
public sealed record StartupState(Revision Revision, Plant Plant, StopMemory? Memory)
{
    /// <summary>Why the kept copy stands in for the database, or null.</summary>
    public Text? DatabaseTrouble { get; init; }
}
