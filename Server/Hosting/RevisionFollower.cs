using TResq.Protection;
using TResq.Protection.Description;
using TResq.Protection.Inputs;
using TResq.Storage;
using TResq.Web;

namespace TResq.Server.Hosting;

/// <summary>Offers the store's latest revision to the decision until it is taken, and keeps a local copy of the one in force.</summary>
internal sealed class RevisionFollower(Store store, StateKeeper keeper, LivePlant live, Troubles database, Revision inForce)
{
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private Revision _inForce = inForce;
    private (Revision Revision, PlantFile File)? _offered;

    public async Task LookAsync(CancellationToken cancellation)
    {
        KeepIfTaken();
        try
        {
            var number = await store.Revisions.LatestNumberAsync(cancellation);
            if (number > _inForce.Number && number != _offered?.Revision.Number && await store.Revisions.GetAsync(number, cancellation) is { } latest)
            {
                _offered = (latest, PlantFile.Read(latest.Text, toServe: true));
            }

            database.Set("revisions", number >= _inForce.Number ? null : new(
                $"The database ends at revision {number}, but revision {_inForce.Number} is in force. Restart the server to follow the database.",
                $"データベースは第 {number} 版までですが、第 {_inForce.Number} 版で運転しています。データベースに合わせるにはサーバを再起動してください。"));
        }
        catch (StoreException error)
        {
            database.Set("revisions", error.Reason);
        }

        if (_offered is var (revision, file))
        {
            var unfit = new Text($"Revision {revision.Number} cannot be used: {file.Errors.FirstOrDefault()}", $"第 {revision.Number} 版は使えません: {file.Errors.FirstOrDefault()}");
            live.Post(file.Plant is { } plant ? new PlantRevised(plant, revision.Number) : new PartReported("plant", unfit));

            // Until the copy is kept, a start without the database would go back to the old wiring.
            for (var looks = 0; looks < 20 && _offered is not null; looks++)
            {
                await Task.Delay(10, cancellation);
                KeepIfTaken();
            }
        }
    }

    private void KeepIfTaken()
    {
        if (_offered is { Revision: var taken } && taken.Number == live.Snapshot.Revision)
        {
            (_inForce, _offered) = (taken, null);
            keeper.KeepRevision(taken);
        }
    }
}
