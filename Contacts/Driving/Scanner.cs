using System.Collections.Immutable;
using System.Runtime.InteropServices;
using TResq.Contacts.Modbus;
using TResq.Protection.Description;
using TResq.Protection.Inputs;

namespace TResq.Contacts.Driving;

/// <summary>Takes a module through the requests of one scan after another. Writes may come between them.</summary>
internal sealed class Scanner
{
    private readonly ModulePlan _plan;
    private readonly CoilBook _book;
    private readonly Action<Input> _report;
    private readonly WatchdogKeeper? _watchdog;
    private readonly List<(Step Step, Request Request)> _reads = [];
    private int _next;
    private Step _asked;
    private ImmutableArray<bool> _inputs = [];
    private ImmutableArray<bool> _coils = [];
    private long _ordersTaken;

    public Scanner(ModulePlan plan, CoilBook book, Action<Input> report, Scanner? before)
    {
        (_plan, _book, _report) = (plan, book, report);
        var profile = plan.Profile;

        // A module with nothing wired to it is still read, to show that it lives.
        if (plan.Inputs > 0 || (plan.Outputs == 0 && profile.Outputs == 0))
        {
            var table = profile.InputTable == InputTable.Coils ? ModbusTable.Coils : ModbusTable.DiscreteInputs;
            _reads.Add((Step.Inputs, Request.Read(table, profile.InputAddress, Math.Max(profile.WholeBankReads ? profile.Inputs : plan.Inputs, 1))));
        }

        if (plan.Outputs > 0 || _reads.Count == 0)
        {
            _reads.Add((Step.Coils, Request.Read(ModbusTable.Coils, profile.ReadBackAddress ?? profile.CoilAddress, Math.Max(profile.WholeBankReads ? profile.Outputs : plan.Outputs, 1))));
        }

        // Read after the coils, so that coils which the watchdog dropped are never reported without their cause.
        if (profile.Watchdog is { } watchdog && plan.Module.WatchdogSeconds is { } seconds)
        {
            var same = before?._plan.Module.WatchdogSeconds == seconds && watchdog.IsSame(before._plan.Profile.Watchdog);
            _watchdog = same ? before!._watchdog! : new(watchdog, seconds);
            _reads.Add((Step.Watchdog, _watchdog.Read));
        }
    }

    private enum Step
    {
        None,
        WatchdogWrite,
        Inputs,
        Coils,
        Watchdog,
    }

    public TimeSpan DueAt { get; private set; } = TimeSpan.MinValue;

    public void Hasten(TimeSpan at) => DueAt = at < DueAt ? at : DueAt;

    /// <summary>Ask only when no write is due: a read of the coils vouches for every order before it.</summary>
    public Request Next(TimeSpan now)
    {
        if (_watchdog?.NextWrite(now) is { } write)
        {
            _asked = Step.WatchdogWrite;
            return write;
        }

        (_asked, var request) = _reads[_next];
        if (_asked == Step.Coils)
        {
            _ordersTaken = _book.OrdersId;
        }

        return request;
    }

    public void Granted(Reply reply, TimeSpan now)
    {
        switch (_asked)
        {
            case Step.None:
                // The reply is to the scanner of the revision before.
                return;
            case Step.WatchdogWrite:
                _watchdog!.Written();
                return;
            case Step.Inputs:
                _inputs = Bits(reply, _plan.Inputs, _plan.Profile.InputsInverted);
                break;
            case Step.Coils:
                _coils = Bits(reply, _plan.Outputs, inverted: false);
                _book.ReadBack(_coils, now);
                break;
            case Step.Watchdog:
                _watchdog!.Take(reply, now);
                break;
        }

        if (++_next == _reads.Count || (_reads[_next].Step == Step.Watchdog && !_watchdog!.IsToBeRead(now)))
        {
            _report(new ModuleScanned(_plan.Module.Name, _inputs, _coils, _ordersTaken, _watchdog?.Expired(now) ?? false, _watchdog?.Trouble));
            End(now);
        }
    }

    /// <summary>The last request was refused or not answered.</summary>
    public void NotGranted(string reason, TimeSpan now)
    {
        if (_asked is Step.Watchdog or Step.WatchdogWrite)
        {
            _watchdog!.Failed(writing: _asked == Step.WatchdogWrite, reason, now);
        }
    }

    /// <summary>Forgets what was read so far. Scans keep to multiples of the period, so that one waking serves all modules.</summary>
    public void End(TimeSpan now) => Restart(TimeSpan.FromTicks((now.Ticks / _plan.Poll.Ticks + 1) * _plan.Poll.Ticks));

    public void Restart(TimeSpan at)
    {
        (_next, DueAt) = (0, at);
        _watchdog?.Rewind();
    }

    private static ImmutableArray<bool> Bits(Reply reply, int count, bool inverted)
    {
        var bits = new bool[count];
        for (var i = 0; i < count; i++)
        {
            bits[i] = reply.Bit(i) != inverted;
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(bits);
    }
}
