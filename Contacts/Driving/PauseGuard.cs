namespace TResq.Contacts.Driving;

/// <summary>
/// After the whole process was frozen, lets the decision speak before anything is written again. It may withdraw a
/// stop that the partner server has reset meanwhile. A decision that stays silent is not waited for.
/// </summary>
internal sealed class PauseGuard
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    // Null while the decision hangs, since the driver may then sleep for as long as it likes.
    private TimeSpan? _awakeAt;

    public TimeSpan WaitsUntil { get; private set; } = TimeSpan.MinValue;

    public void Awake(TimeSpan now, bool hung)
    {
        if (!hung)
        {
            Ordered(now);
            return;
        }

        WaitsUntil = now - _awakeAt >= Pause ? now + ModuleDriver.BeatLife : WaitsUntil;
        _awakeAt = null;
    }

    public void Ordered(TimeSpan now)
    {
        _awakeAt = now;
        WaitsUntil = TimeSpan.MinValue;
    }
}
