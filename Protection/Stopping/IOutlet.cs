using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;

namespace TResq.Protection.Stopping;

/// <summary>Everything that the decision does to the world. No call may block, throw or call back.</summary>
public interface IOutlet
{
    /// <summary>The plant is in force from now on. Every standing order is given again after this call.</summary>
    void Adopt(Plant plant);

    void Order(DeviceOrders orders);

    void Record(JournalEntry entry);

    void Notify(Notice notice);

    void Remember(StopMemory memory);

    void Answer(ResetAsked asked, ResetOutcome outcome);

    /// <summary>Null where it was done.</summary>
    void Reply(PersonRequest request, Text? refusal);
}
