using TResq.Contacts.Modbus;
using TResq.Protection.Description;

namespace TResq.Contacts.Driving;

/// <summary>Sets a module's own watchdog, and clears an expiry only after it has been read.</summary>
internal sealed class WatchdogKeeper(WatchdogProfile profile, double seconds)
{
    // An expiry is told in more than one scan, because the decision passes over a scan that is older than its orders.
    private static readonly TimeSpan ToldFor = TimeSpan.FromSeconds(1);

    // One failure may be the network's. After these the scans go on without the watchdog, since inputs matter more.
    private const int MostFailures = 3;
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(10);

    private readonly Attempts _reading = new();
    private readonly Attempts _setting = new();
    private bool _staysOff;
    private Request[] _writes = [];
    private int _written;
    private int? _state;
    private bool _justSet;
    private TimeSpan _toldUntil = TimeSpan.MinValue;

    public Request Read { get; } = Request.Read(profile.StateTable, profile.StateAddress, 1);

    /// <summary>Why the watchdog cannot be relied on, or null.</summary>
    public string? Trouble => _reading.Trouble ?? _setting.Trouble ?? (_staysOff ? "it takes its settings and does not start" : null);

    public Request? NextWrite(TimeSpan now) => _written < _writes.Length && now >= _setting.RestsUntil ? _writes[_written] : null;

    public bool IsToBeRead(TimeSpan now) => now >= _reading.RestsUntil;

    public bool Expired(TimeSpan now) => now < _toldUntil;

    public void Failed(bool writing, string reason, TimeSpan now) => (writing ? _setting : _reading).Failed(reason, now);

    public void Written()
    {
        if (++_written == _writes.Length)
        {
            (_writes, _written, _justSet) = ([], 0, true);
            _setting.Succeeded();
        }
    }

    /// <summary>A setting that broke off starts over, since the module may have rebooted in between.</summary>
    public void Rewind() => _written = 0;

    public void Take(Reply reply, TimeSpan now)
    {
        var state = profile.StateTable is ModbusTable.Coils or ModbusTable.DiscreteInputs ? reply.Bit(0) ? 1 : 0 : reply.Register(0);
        var flagged = state == profile.ExpiredValue;
        var counted = profile.ExpiredValue is null && _state is { } before && state != before && state != 0;
        var (off, wasSet) = (state == profile.OffValue, _justSet);
        if (flagged || off || (_state is null && profile.TimeAddress is not null))
        {
            Set();
        }

        if (flagged || counted)
        {
            _toldUntil = now + ToldFor;
        }

        (_state, _justSet, _staysOff) = (state, false, off && (wasSet || _staysOff));
        _reading.Succeeded();
    }

    private static Request RequestFor(ProfileWrite write) =>
        write.IsCoil ? Request.WriteCoil(write.Address, write.Value != 0) : Request.WriteRegister(write.Address, write.Value);

    private void Set()
    {
        var units = (int)Math.Clamp(Math.Ceiling(Math.Round(Math.Max(seconds, profile.LeastSeconds) / profile.TimeUnitSeconds, 6)), 1, ushort.MaxValue);
        ProfileWrite[] time = profile.TimeAddress is { } address ? [new() { Address = address, Value = units }] : [];
        _writes = [.. profile.Clear.Concat(time).Concat(profile.Start).Select(RequestFor)];
    }

    private sealed class Attempts
    {
        private int _failures;

        public string? Trouble { get; private set; }

        public TimeSpan RestsUntil { get; private set; } = TimeSpan.MinValue;

        public void Succeeded() => (_failures, Trouble) = (0, null);

        public void Failed(string reason, TimeSpan now)
        {
            if (++_failures >= MostFailures)
            {
                (Trouble, RestsUntil) = (reason, now + Rest);
            }
        }
    }
}
