using TResq.Protection.Inputs;
using TResq.Storage;
using TResq.Web;

namespace TResq.Server.Operating;

/// <summary>
/// Tells the decision of damage that it has not heard of from a page, as after an upgrade or a restore.
/// </summary>
internal sealed class DamageWatch(Store store, LivePlant live)
{
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(2);

    public async Task LookAsync(CancellationToken cancellation)
    {
        if (live.Snapshot.Equipment.Min(equipment => equipment.StoppedAt) is not { } earliest)
        {
            return;
        }

        try
        {
            var answers = await store.Inspections.DamagedSinceAsync(earliest, cancellation);
            if (answers.Count > 0)
            {
                live.Post(new DamageRead(answers.ConvertAll(answer => answer.AsDamage())));
            }
        }
        catch (StoreException)
        {
            // The database's trouble is a fault of its own.
        }
    }
}
