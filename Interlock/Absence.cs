namespace TResq.Interlock;

/// <summary>
/// The return of a server that was paused, or that started without word of its partner. The partner may have reset
/// meanwhile, so the stops that both held are in doubt. They stay latched, but are not written again until the
/// partner's state has been read, or cannot be. No new stop waits for this.
/// </summary>
internal sealed class Absence(IInterlockHost host, Latches latches, OrderBook orders)
{
    // The partner resets without this server after Timing.PartnerFresh, counted from a slightly older word of it.
    private const double PauseSeconds = 2;

    // Time for the partner's last reset to be published, and for what waited in the sockets to be read.
    private const double SettleSeconds = 1;
    private const double LastingSeconds = 5;

    private TimeSpan _awakeAt = host.Now.Elapsed;
    private TimeSpan _returnedAt = Moment.Never;
    private TimeSpan _longPauseEndedAt = Moment.Never;
    private TimeSpan? _doubtSince;
    private bool _passedOver;

    public bool HasDoubts => _doubtSince is not null;

    public void NoticePause()
    {
        var away = host.Now.Elapsed - _awakeAt;
        _awakeAt = host.Now.Elapsed;
        if (away.TotalSeconds < PauseSeconds)
        {
            return;
        }

        if (away > Timing.RequestLife)
        {
            _longPauseEndedAt = host.Now.Elapsed;
        }

        foreach (var latch in latches.All)
        {
            if (latch is { State: LatchState.Stopped, Ids.PartnerHasAll: true, Doubt: Doubt.None })
            {
                latch.Suspend(Doubt.AfterPause);
            }
        }

        orders.Send();
        Return();
    }

    /// <summary>Starts the wait for whatever is in doubt.</summary>
    public void Return()
    {
        _returnedAt = host.Now.Elapsed;
        if (Doubted().Any())
        {
            _doubtSince ??= host.Now.Elapsed;
        }
    }

    /// <summary>What seems to be asked just after a long pause may have waited in a socket through all of it.</summary>
    public bool HasExpired(TimeSpan askedAt) =>
        host.Now.Elapsed - askedAt > Timing.RequestLife || (askedAt - _longPauseEndedAt).TotalSeconds < SettleSeconds;

    /// <summary>
    /// False for a reading from before the pause, whose stops may long be reset. Two in a row are never passed over,
    /// so that a server which stalls again and again still learns of its partner's stops.
    /// </summary>
    public bool Admit(TimeSpan? askedAt)
    {
        _passedOver = !_passedOver && askedAt < _returnedAt;
        return !_passedOver;
    }

    /// <summary>The partner's state was read, or cannot be. What it has not cleared is still owed.</summary>
    public void Answered(TimeSpan? askedAt)
    {
        var sinceReturn = (askedAt ?? host.Now.Elapsed) - _returnedAt;
        if (HasDoubts && sinceReturn.TotalSeconds >= SettleSeconds)
        {
            Resume(Doubted());
        }
    }

    public void Tick()
    {
        if (_doubtSince is not { } since)
        {
            return;
        }

        var seconds = host.Now.SecondsSince(since);
        if (seconds >= Timing.LongestDoubt.TotalSeconds)
        {
            Resume(Doubted());
        }
        else if (seconds >= SettleSeconds)
        {
            Resume(Doubted().Where(HasOutlastedPause));
        }

        if (HasDoubts && seconds >= LastingSeconds)
        {
            host.Tell(new DoubtLasts(Timing.LongestDoubt.TotalSeconds));
        }
    }

    // A cause that has outlasted the pause needs its stop, whatever the partner has done.
    private bool HasOutlastedPause(Latch latch) =>
        latch.Doubt == Doubt.AfterPause && latch.StandingCause(host.Now) is not null;

    private IEnumerable<Latch> Doubted() => latches.All.Where(latch => latch.Doubt != Doubt.None);

    private void Resume(IEnumerable<Latch> owed)
    {
        foreach (var latch in owed)
        {
            latch.Resume();
        }

        orders.Send();
        if (!Doubted().Any())
        {
            _doubtSince = null;
            host.Tell(new DoubtEnded());
        }
    }
}
