using TResq.Plants.Description;

namespace TResq.Simulator.Modules;

/// <summary>What a module refuses between the expiry of its watchdog and its clearing.</summary>
public enum Lockout
{
    Writes,
    WritesAndReads,

    /// <summary>Even the watchdog's state cannot be read.</summary>
    AllButClearing,
}

/// <summary>A module's own watchdog, at the addresses that its profile gives. Any request feeds it.</summary>
public sealed class DeviceWatchdog(WatchdogProfile? profile)
{
    private int _trigger;
    private bool _started;
    private bool _flagged;
    private int _expiries;
    private TimeSpan _silence;

    /// <summary>Null is off. Setting it here stands for the vendor's tool.</summary>
    public TimeSpan? Time { get; set; }

    public Lockout Lockout { get; set; }

    public bool BlocksWrites => _flagged;

    public bool BlocksReads => _flagged && Lockout >= Lockout.WritesAndReads;

    public bool BlocksState => _flagged && Lockout == Lockout.AllButClearing;

    private bool IsRunning => Time is not null && !_flagged && (_started || profile is not { Start.Count: > 0 });

    public void Feed() => _silence = TimeSpan.Zero;

    public void Reboot()
    {
        _started = false;
        _flagged = false;
        _trigger = 0;
        _expiries = 0;
        _silence = TimeSpan.Zero;
    }

    public bool RunsOutIn(TimeSpan elapsed)
    {
        var runsOut = IsRunning && _silence < Time && _silence + elapsed >= Time;
        _silence += elapsed;
        if (runsOut)
        {
            _flagged = profile?.ExpiredValue is not null;
            _expiries = _expiries + 1;
        }

        return runsOut;
    }

    /// <summary>Null where that read is not of the watchdog's state.</summary>
    public int? StateAt(int function, int address) =>
        profile switch
        {
            null => null,
            _ when function != (int)profile.StateTable + 1 || address != profile.StateAddress => null,
            { ExpiredValue: null } => _expiries,
            { ExpiredValue: { } expired } when _flagged => expired,
            { OffValue: { } off } when !IsRunning => off,
            _ => Enumerable.Range(0, 3).First(value => value != profile.ExpiredValue && value != profile.OffValue),
        };

    /// <summary>False where that write is not to the watchdog.</summary>
    public bool Write(bool isCoil, int address, int value)
    {
        var write = new ProfileWrite
        {
            IsCoil = isCoil,
            Address = address,
            Value = value,
        };
        if (profile is null)
        {
            return false;
        }

        if (!isCoil && address == profile.TimeAddress)
        {
            Time = value == 0 ? null : TimeSpan.FromSeconds(value * profile.TimeUnitSeconds);
            return true;
        }

        if (profile.Clear.Contains(write))
        {
            _started = false;
            _flagged = false;
            return true;
        }

        // As a WAGO's trigger register does, the last address starts it only when its value changes.
        if (profile.Start is [.., var last] && (last.IsCoil, last.Address) == (isCoil, address))
        {
            _started |= value != 0 && value != _trigger;
            _trigger = value;
            return true;
        }

        return profile.Start.Contains(write);
    }
}
