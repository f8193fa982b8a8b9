using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Status;

namespace TResq.Runtime;

/// <summary>What the decision's thread does to the world, beyond the decision's own effects.</summary>
internal interface ILoopOutlet : IOutlet
{
    /// <summary>Someone waits for the next snapshot.</summary>
    bool HasAnswers { get; }

    void Beat();

    void Keep(SamplesHeard samples, DateTimeOffset heardAt);

    void Publish(Snapshot snapshot);
}
