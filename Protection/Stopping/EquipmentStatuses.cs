using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Protection.Status;

namespace TResq.Protection.Stopping;

/// <summary>
/// Shows the latches. A status is the same object for as long as nothing changes, so a large snapshot is cheap.
/// </summary>
internal sealed class EquipmentStatuses(IPlantInForce inForce, StopInterlock interlock, ProofTests proofs)
{
    private EquipmentStatus?[] _last = [];

    public EquipmentStatus[] All()
    {
        Array.Resize(ref _last, interlock.Latches.Count);
        var all = new EquipmentStatus[_last.Length];
        for (var i = 0; i < all.Length; i++)
        {
            var latch = interlock.Latches[i];
            var settings = inForce.Plant.Equipment[i];
            all[i] = _last[i] is { } last && IsCurrent(last, latch, settings) ? last : Of(latch, settings);
            _last[i] = all[i];
        }

        return all;
    }

    public OutputStatus Of(Output output)
    {
        var (module, coil) = output.Wiring.Point;
        var hasFailedTest = output.Condition < OutputCondition.FailedTest && proofs.HasFailed(output.Owner.Equipment);
        var condition = hasFailedTest ? OutputCondition.FailedTest : output.Condition;
        return new(module, coil, output.Commanded, output.ReadBack, output.Confirmed, condition);
    }

    private static EquipmentState StateOf(Latch latch) =>
        latch.State == LatchState.Running ? EquipmentState.Running : EquipmentState.Stopped;

    private static long? StopOf(Latch latch) => latch.State == LatchState.Running ? null : latch.Ids.Latest;

    private EquipmentStatus Of(Latch latch, Equipment settings)
    {
        var reason = latch.Reason is null ? null : InterlockWords.Of(latch.Reason);
        return new(
            settings,
            StateOf(latch),
            latch.StoppedAt,
            reason,
            latch.Causes.Count > 0,
            [.. latch.Outputs.Select(Of)]
        )
        {
            Stop = StopOf(latch),
            Damage = latch.Damage,
        };
    }

    private bool IsCurrent(EquipmentStatus status, Latch latch, Equipment settings)
    {
        var isCurrent =
            ReferenceEquals(status.Settings, settings)
            && ReferenceEquals(status.Damage, latch.Damage)
            && status.Stop == StopOf(latch)
            && status.StoppedAt == latch.StoppedAt
            && status.CauseStands == latch.Causes.Count > 0;
        for (var i = 0; isCurrent && i < latch.Outputs.Count; i++)
        {
            isCurrent = status.Outputs[i] == Of(latch.Outputs[i]);
        }

        return isCurrent;
    }
}
