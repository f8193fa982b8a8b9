using TResq.Interlock;

namespace TResq.Prediction.OnSite;

/// <summary>
/// Tells which contacts of one seismometer are closed. A new high is told at once, and the rest at a bounded rate.
/// </summary>
internal sealed class ContactChanges(IPredictionHost host, string name)
{
    // A burst of this many changes is told as it comes. After that, one is told each second.
    private const double BurstChanges = 20;
    private const double ChangesPerSecond = 1;

    private double[] _told = [];
    private double _changesLeft = BurstChanges;
    private double _highestGal;
    private TimeSpan _highestAt = Moment.Never;
    private TimeSpan _countedAt = host.Now.Elapsed;

    /// <summary>False where the change has to wait, and should be offered again.</summary>
    public bool Tell(double[] closed)
    {
        if (closed.AsSpan().SequenceEqual(_told))
        {
            return true;
        }

        _changesLeft = Math.Min(BurstChanges, _changesLeft + ChangesPerSecond * host.Now.SecondsSince(_countedAt));
        _countedAt = host.Now.Elapsed;
        var gal = closed.LastOrDefault();
        var isNewHigh =
            gal > (host.Now.SecondsSince(_highestAt) < 1 / ChangesPerSecond ? _highestGal : _told.LastOrDefault());
        if (_changesLeft < 1 && !isNewHigh)
        {
            return false;
        }

        if (isNewHigh)
        {
            _highestGal = gal;
            _highestAt = host.Now.Elapsed;
        }

        _changesLeft = Math.Max(0, _changesLeft - 1);
        _told = closed;
        host.Tell(new ContactsChanged(name, closed));
        return true;
    }
}
