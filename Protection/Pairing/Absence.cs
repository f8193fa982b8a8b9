using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Latching;
using TResq.Protection.Outputs;
using TResq.Protection.Supervising;

namespace TResq.Protection.Pairing;

/// <summary>
/// The return of a server that was paused, or that started without word from its database. Its partner may have reset
/// meanwhile, so the stops that both held are in doubt: they stay latched, but are not written again until the
/// partner's state has been read, or cannot be. No new stop waits for this.
/// </summary>
internal sealed class Absence(Desk desk, Latches latches, OrderBook orders, FaultBoard faults)
{
    public const double MostDoubtSeconds = 30;

    // The partner resets without this server after PartnerWatch.FreshSeconds, counted from a slightly older beat.
    private const double PauseSeconds = 2;

    // Time for the partner's last reset to reach the database, and for what waited in the sockets to be read.
    private const double SettleSeconds = 1;
    private const double FaultSeconds = 5;

    private static readonly FaultKey Key = new(DeviceKind.Server, "database", "doubt");

    private TimeSpan _awakeAt = desk.Now.Elapsed;
    private TimeSpan _returnedAt = Moment.Never;
    private TimeSpan _longPauseEndedAt = Moment.Never;
    private TimeSpan? _doubtSince;
    private bool _passedOver;

    public bool HasDoubts => _doubtSince is not null;

    /// <summary>Comes before every input, so that the modules are told before they hear anything else.</summary>
    public void Notice()
    {
        var away = desk.Now.Elapsed - _awakeAt;
        _awakeAt = desk.Now.Elapsed;
        if (away.TotalSeconds < PauseSeconds)
        {
            return;
        }

        _longPauseEndedAt = away > ExpiringRequest.Life ? desk.Now.Elapsed : _longPauseEndedAt;
        foreach (var latch in latches.All.Where(latch => latch is { State: LatchState.Stopped, Ids.PartnerHasAll: true, Doubt: Doubt.None }))
        {
            latch.Suspend(Doubt.AfterPause, desk.Plant, orders);
        }

        orders.Send();
        Return();
    }

    /// <summary>Starts the wait for whatever is in doubt.</summary>
    public void Return()
    {
        _returnedAt = desk.Now.Elapsed;
        _doubtSince ??= Doubted().Any() ? desk.Now.Elapsed : null;
    }

    /// <summary>What seems asked just after a long pause may have waited in a socket through all of it.</summary>
    public bool MayHaveWaited(TimeSpan askedAt) => (askedAt - _longPauseEndedAt).TotalSeconds < SettleSeconds;

    /// <summary>
    /// False for a reading from before the pause, whose stops may long be reset. Two in a row are never passed over,
    /// so that a server which stalls again and again still learns of its partner's stops.
    /// </summary>
    public bool Admit(PartnersRead read)
    {
        _passedOver = !_passedOver && read.AskedAt < _returnedAt;
        return !_passedOver;
    }

    /// <summary>The database has answered, or has refused. What the partner has not cleared by then is still owed.</summary>
    public void Answered(TimeSpan? askedAt)
    {
        if (HasDoubts && ((askedAt ?? desk.Now.Elapsed) - _returnedAt).TotalSeconds >= SettleSeconds)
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

        var seconds = desk.Now.SecondsSince(since);
        if (seconds >= MostDoubtSeconds)
        {
            Resume(Doubted());
        }
        else if (seconds >= SettleSeconds)
        {
            // An earthquake that has outlasted the pause needs its stop, whatever the partner has done.
            Resume(Doubted().Where(latch => latch.Doubt == Doubt.AfterPause && latch.StandingCause(desk.Now) is not null));
        }

        if (HasDoubts && seconds >= FaultSeconds)
        {
            faults.Raise(Key, new(
                $"This server was away, and waits up to {MostDoubtSeconds} s for the database to say whether its partner has reset. Until then it writes new stops only.",
                $"このサーバは休止していたため、相手のサーバでのリセットの有無をデータベースで確認中です（最長 {MostDoubtSeconds} 秒）。その間は新しい停止だけを出力します。"));
        }
    }

    private IEnumerable<Latch> Doubted() => latches.All.Where(latch => latch.Doubt != Doubt.None);

    private void Resume(IEnumerable<Latch> owed)
    {
        foreach (var latch in owed)
        {
            latch.Resume(orders);
        }

        orders.Send();
        if (!Doubted().Any())
        {
            _doubtSince = null;
            faults.Clear(Key);
        }
    }
}
