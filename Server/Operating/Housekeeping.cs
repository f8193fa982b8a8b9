using TResq.Plants;
using TResq.Storage;
using TResq.Web;

namespace TResq.Server.Operating;

/// <summary>Removes journal entries that are past their retention, and warns before the disk is full.</summary>
internal sealed class Housekeeping(Store store, LivePlant live, Action<Text?> diskTrouble)
{
    public static readonly TimeSpan Period = TimeSpan.FromMinutes(10);

    private const long LeastFreeBytes = 200_000_000;

    // A clock that is years ahead would prune everything, and is a fault soon after the start. So the first round only
    // looks at the disk.
    private bool _first = true;

    public async Task TidyAsync(CancellationToken cancellation)
    {
        var free = new DriveInfo(store.DataFolder).AvailableFreeSpace;
        diskTrouble(
            free >= LeastFreeBytes
                ? null
                : new(
                    $"Only {free / 1e6:F0} MB are free in {store.DataFolder}.",
                    $"{store.DataFolder} の空きが {free / 1e6:F0} MB しかありません。"
                )
        );
        if (
            !Interlocked.Exchange(ref _first, false)
            && !live.Snapshot.Faults.Any(fault => fault.Device is "clock" or "database" || fault.Aspect == "stale")
        )
        {
            await store.Journal.PruneAsync(live.Snapshot.Plant.JournalDays, cancellation);
        }
    }
}
