using TResq.Interlock;
using TResq.Plants.Description;

namespace TResq.Prediction.OnSite;

/// <summary>One contact of a seismometer: when it was closed, and whether it is stuck or chatters.</summary>
internal sealed class WatchedContact(LevelContact level)
{
    // A contact chatters when it closes this often, with no pause, for longer than weak shaking stays at one level.
    private const double ChatterSeconds = 10;
    private const double ChatterClosings = 30;
    private const double PauseSeconds = 2;

    private TimeSpan _restlessSince;
    private int _closings;

    public double Gal => level.Gal;

    public int Input => level.Input;

    public bool IsClosed { get; private set; }

    /// <summary>When it last opened or closed.</summary>
    public TimeSpan MovedAt { get; private set; } = Moment.Never;

    /// <summary>When it last counted as closed by the ground.</summary>
    public TimeSpan FeltAt { get; set; } = Moment.Never;

    public bool IsStuck { get; private set; }

    public bool Chatters { get; private set; }

    public bool IsFaulty => IsStuck || Chatters;

    /// <summary>Whether it has moved.</summary>
    public bool Read(bool closed, Moment now)
    {
        if (now.SecondsSince(MovedAt) > PauseSeconds)
        {
            Chatters = false;
            ExcuseRestlessness(now);
        }

        if (closed == IsClosed)
        {
            return false;
        }

        IsClosed = closed;
        IsStuck = false;
        MovedAt = now.Elapsed;
        _closings += closed ? 1 : 0;
        var seconds = now.SecondsSince(_restlessSince);
        Chatters |= seconds >= ChatterSeconds && _closings >= ChatterClosings * seconds / ChatterSeconds;
        return true;
    }

    /// <summary>Something else shows that the ground is moving, so the movements so far are no chatter.</summary>
    public void ExcuseRestlessness(Moment now)
    {
        _restlessSince = now.Elapsed;
        _closings = 0;
    }

    /// <summary>It is stuck once neither it nor any contact above it has moved for the limit.</summary>
    public void CheckStuck(Moment now, TimeSpan higherMovedAt, double limitSeconds) =>
        IsStuck |= IsClosed && Math.Min(now.SecondsSince(MovedAt), now.SecondsSince(higherMovedAt)) >= limitSeconds;
}
