using System.Collections.Immutable;
using TResq.Contacts.Modbus;
using TResq.Protection.Outputs;

namespace TResq.Contacts.Driving;

/// <summary>The standing order of each output channel, and which of them to write next.</summary>
internal sealed class CoilBook
{
    // Leaves room for polls between the tries of a write that keeps failing.
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(50);

    private Channel[] _channels = [];
    private bool[] _values = [];
    private int _address;
    private int _mostPerWrite;

    /// <summary>Of the last orders taken.</summary>
    public long OrdersId { get; private set; }

    /// <summary>Whether the write that <see cref="Next"/> gave, and that is still unanswered, is a stop.</summary>
    public bool HoldIsInFlight => Array.Exists(_channels, channel => channel is { InFlight: true, Kind: OrderKind.Hold });

    public void Adopt(ModulePlan plan)
    {
        var before = _channels;
        (_channels, _values) = (new Channel[plan.Outputs], new bool[plan.Outputs]);
        (_address, _mostPerWrite) = (plan.Profile.CoilAddress, plan.Profile.MostCoilsPerWrite);
        foreach (var coil in plan.Coils)
        {
            // Only holds cross a revision: the coil of a release or a signal may have another use now.
            _channels[coil] = coil < before.Length && before[coil].Kind == OrderKind.Hold ? before[coil] : new() { InUse = true };
        }
    }

    public void Take(ModuleOrders orders, TimeSpan now)
    {
        OrdersId = orders.Id;
        for (var i = 0; i < orders.Coils.Count; i++)
        {
            var order = orders.Coils[i];
            if ((uint)order.Coil < _channels.Length && _channels[order.Coil].InUse)
            {
                _channels[order.Coil] = order.Kind == OrderKind.Leave
                    ? new() { InUse = true }
                    : new() { InUse = true, Kind = order.Kind, Value = order.Value, GivenAt = now, Unwritten = true, DueAt = now };
            }
        }
    }

    /// <summary>When the next write falls due.</summary>
    public TimeSpan DueAt(TimeSpan now, bool holdsOnly)
    {
        var dueAt = TimeSpan.MaxValue;
        foreach (ref var channel in _channels.AsSpan())
        {
            if (channel.IsWanted(now, holdsOnly) && channel.DueAt < dueAt)
            {
                dueAt = channel.DueAt;
            }
        }

        return dueAt;
    }

    /// <summary>Takes up the most urgent write: holds, then releases, then signals, and of each the longest due that was not refused.</summary>
    /// <param name="now">The time.</param>
    /// <param name="holdsOnly">Releases and signals wait.</param>
    /// <param name="passRefused">Coils that the module has refused one by one wait.</param>
    /// <param name="lapsesAt">When the write must no longer be on its way.</param>
    public Request? Next(TimeSpan now, bool holdsOnly, bool passRefused, out TimeSpan lapsesAt)
    {
        lapsesAt = TimeSpan.MaxValue;
        var lead = -1;
        for (var i = 0; i < _channels.Length; i++)
        {
            if (_channels[i].IsDue(now, holdsOnly) && !(passRefused && _channels[i].Refused) && (lead < 0 || _channels[i].Precedes(_channels[lead])))
            {
                lead = i;
            }
        }

        if (lead < 0)
        {
            return null;
        }

        var last = RunEnd(lead, 1, _mostPerWrite - 1, now);
        var first = RunEnd(lead, -1, _mostPerWrite - 1 - (last - lead), now);
        for (var i = first; i <= last; i++)
        {
            ref var channel = ref _channels[i];
            (_values[i], channel.InFlight) = (channel.Value, true);
            if (channel.LapsesAt < lapsesAt)
            {
                lapsesAt = channel.LapsesAt;
            }
        }

        return Request.WriteCoils(_address + first, _values.AsMemory(first, last - first + 1));
    }

    /// <summary>True if this was the first write of a hold or a release, whose reading back someone waits for.</summary>
    public bool Written()
    {
        var awaited = false;
        foreach (ref var channel in _channels.AsSpan())
        {
            if (channel.InFlight)
            {
                awaited |= !channel.EverWritten && channel.Kind != OrderKind.Signal;
                (channel.InFlight, channel.Unwritten, channel.EverWritten, channel.Failed, channel.Refused) = (false, false, true, false, false);
            }
        }

        return awaited;
    }

    /// <summary>The write in flight, if any, may not have happened. A refused run is tried coil by coil, so one bad coil stops no other.</summary>
    public void NotWritten(TimeSpan now, bool refused)
    {
        foreach (ref var channel in _channels.AsSpan())
        {
            if (channel.InFlight)
            {
                channel.DueAt = channel.Failed ? now + RetryPause : now;
                (channel.InFlight, channel.Unwritten, channel.Failed) = (false, true, true);
                (channel.Refused, channel.Alone) = (refused && channel.Alone, channel.Alone || refused);
            }
        }
    }

    /// <summary>The module may have lost its outputs.</summary>
    public void Doubt(TimeSpan now)
    {
        foreach (ref var channel in _channels.AsSpan())
        {
            channel.WriteAgain(now);
        }
    }

    public void ReadBack(ImmutableArray<bool> coils, TimeSpan now)
    {
        for (var i = 0; i < coils.Length; i++)
        {
            if (coils[i] != _channels[i].Value)
            {
                _channels[i].WriteAgain(now);
            }
        }
    }

    // A run may pass over coils that are already held, since writing those again changes nothing.
    private int RunEnd(int lead, int step, int most, TimeSpan now)
    {
        var (end, kind) = (lead, _channels[lead].Kind);
        for (var i = lead + step; !_channels[lead].Alone && (uint)i < _channels.Length && Math.Abs(i - lead) <= most; i += step)
        {
            ref var channel = ref _channels[i];
            var due = channel.IsDue(now, holdsOnly: false);
            if (channel.Kind != kind || channel.Alone || !(due || kind == OrderKind.Hold))
            {
                break;
            }

            end = due ? i : end;
        }

        return end;
    }

    private struct Channel
    {
        public bool InUse;
        public OrderKind? Kind;
        public bool Value;
        public TimeSpan GivenAt;
        public TimeSpan DueAt;
        public bool Unwritten;
        public bool EverWritten;
        public bool InFlight;
        public bool Failed;
        public bool Alone;
        public bool Refused;

        public readonly TimeSpan LapsesAt => Kind == OrderKind.Release ? GivenAt + CoilOrder.ReleaseLife : TimeSpan.MaxValue;

        public readonly bool IsWanted(TimeSpan now, bool holdsOnly) => Unwritten && !InFlight && (Kind == OrderKind.Hold || (!holdsOnly && now < LapsesAt));

        public readonly bool IsDue(TimeSpan now, bool holdsOnly) => IsWanted(now, holdsOnly) && DueAt <= now;

        public readonly bool Precedes(in Channel other) => Kind != other.Kind ? Kind < other.Kind : Refused != other.Refused ? other.Refused : DueAt < other.DueAt;

        public void WriteAgain(TimeSpan now)
        {
            if (!Unwritten && Kind is OrderKind.Hold or OrderKind.Signal)
            {
                (Unwritten, DueAt) = (true, now);
            }
        }
    }
}
