using TResq.Contacts;
using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Status;
using TResq.Protection.Stopping;
using TResq.Runtime;

namespace TResq.Server.Hosting;

/// <summary>Drives a rig's modules. Nothing that happens there is journaled, mailed, stored or shown.</summary>
internal sealed class RehearsalOutlet(ModuleBank modules) : ILoopOutlet
{
    public bool HasAnswers => false;

    public void Adopt(Plant plant) => modules.Apply(plant);

    public void Order(DeviceOrders orders) => modules.Order(orders);

    public void Beat() => modules.Beat();

    public void Record(JournalEntry entry) { }

    public void Notify(Notice notice) { }

    public void Remember(StopMemory memory) { }

    public void Answer(ResetAsked asked, ResetOutcome outcome) { }

    public void Reply(PersonRequest request, Text? refusal) { }

    public void Keep(SamplesHeard samples, DateTimeOffset heardAt) { }

    public void Publish(Snapshot snapshot) { }
}
