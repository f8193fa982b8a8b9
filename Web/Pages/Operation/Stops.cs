using TResq.Protection.Latching;
using TResq.Protection.Status;

namespace TResq.Web.Pages.Operation;

/// <summary>The stops that stand, taken together. <paramref name="First"/> is null with none.</summary>
internal sealed record Stops(EquipmentStatus? First, bool CauseStands, bool ByEarthquake)
{
    public static Stops Of(Snapshot now)
    {
        var stopped = now.Equipment.Where(equipment => equipment.State == EquipmentState.Stopped).ToList();
        return new(
            stopped.MinBy(equipment => equipment.StoppedAt ?? DateTimeOffset.MaxValue),
            stopped.Exists(equipment => equipment.CauseStands),
            stopped.Exists(equipment => equipment.Reason?.Cause is not (null or StopCause.Output or StopCause.Watchdog or StopCause.ProofTest)));
    }
}
