using TResq.Prediction.Inputs;
using TResq.Protection.Status;
using TResq.Protection.Stopping;

namespace TResq.Runtime;

/// <summary>What the decision's thread does to the world, beyond the decision's own effects.</summary>
public interface ILoopOutlet : IOutlet
{
    /// <summary>Someone waits for the next snapshot.</summary>
    bool HasAnswers { get; }

    void Beat();

    void Keep(SamplesHeard samples, DateTimeOffset heardAt);

    void Publish(Snapshot snapshot);
}
