using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Operating;
using TResq.Protection.Outputs;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Protection.Latching;

/// <summary>Compares the coils with what was commanded, and ends pulses.</summary>
internal sealed class OutputWatch(Desk desk, Latches latches, OrderBook orders, FaultBoard faults, ModuleWatch modules, ProofTests proofs)
{
    private const double MismatchSeconds = 2;

    private readonly FeedbackWatch _feedback = new(desk, latches, faults, modules, proofs);
    private readonly RefusalWatch _refusals = new(desk, faults);
    private Dictionary<string, OutputLatch[]> _byModule = [];
    private OutputLatch[] _pulsed = [];

    public void Adopt()
    {
        var outputs = latches.All.SelectMany(latch => latch.Outputs).ToLookup(output => output.Settings.Module);
        _byModule = desk.Plant.Modules.ToDictionary(module => module.Name, module => outputs[module.Name].ToArray());
        _pulsed = [.. outputs.SelectMany(group => group).Where(output => output.Settings.PulseSeconds is not null)];
        _feedback.Adopt();
        _refusals.Adopt();
    }

    public void Scanned(ModuleScanned scan)
    {
        List<string>? disobeying = null;
        var anyMissed = false;
        foreach (var output in _byModule[scan.Module])
        {
            output.ModuleHealth = Health.Sound;
            if (scan.ReadBackFailure is not null)
            {
                output.ReadBack = null;
                if (output.Owner.State == LatchState.Running)
                {
                    Compare(output, scan);
                }
            }
            else if (output.Settings.Coil < scan.Coils.Length)
            {
                output.ReadBack = scan.Coils[output.Settings.Coil] == output.StopValue ? Position.Stop : Position.Run;
                if (scan.OrdersTaken >= output.OrdersId && output.Owner is { State: not LatchState.Agreeing, Doubt: Doubt.None })
                {
                    Compare(output, scan);
                }
            }

            if (output.DisobeyedSince is { } since && desk.Now.SecondsSince(since) >= MismatchSeconds)
            {
                (disobeying ??= []).Add($"{output.Settings.Coil} ({output.Owner.Name})");
                output.CoilMissedAt = output.Commanded == Position.Stop ? output.Owner.StoppedAt : output.CoilMissedAt;
            }

            anyMissed |= FollowMissedStop(output);
        }

        var name = scan.Module;
        _refusals.Scanned(scan, _byModule[name]);
        TellOfCoils(name, disobeying, anyMissed);
        faults.Set(new(DeviceKind.Module, name, "watchdog"), scan.WatchdogExpired
            ? new($"The watchdog of {name} has run out.", $"{name} のウォッチドッグが作動しました。")
            : null);
        faults.Set(new(DeviceKind.Module, name, "watchdog-setup"), scan.WatchdogTrouble is { } why
            ? new(
                $"The watchdog of {name} cannot be set or read ({why}). It may not act if this server dies.",
                $"{name} のウォッチドッグを設定または確認できません（{why}）。サーバが止まっても作動しないおそれがあります。")
            : null);
    }

    public void Tick()
    {
        foreach (var (name, outputs) in _byModule)
        {
            if (modules.HealthOf(name) == Health.Faulty)
            {
                Array.ForEach(outputs, output => (output.ReadBack, output.ModuleHealth) = (null, Health.Faulty));
            }
        }

        Array.ForEach(_pulsed, EndPulse);
        orders.Send();
        _feedback.Tick();
    }

    /// <summary>Returns whether the coil has missed a stop, and has not been seen at stop since.</summary>
    private bool FollowMissedStop(OutputLatch output)
    {
        if (output.ReadBack == Position.Stop || output.CoilMissedAt is not { } stoppedAt)
        {
            output.CoilMissedAt = null;
            return false;
        }

        if (output.Owner.State == LatchState.Running)
        {
            output.CoilMissedAt = null;
            proofs.NoteMissedStop(output, ProofOutcome.NotReadBack, stoppedAt);
        }

        return true;
    }

    private void TellOfCoils(string module, List<string>? disobeying, bool anyMissed)
    {
        var key = new FaultKey(DeviceKind.Module, module, "coils");
        if (disobeying is not null)
        {
            var coils = Text.List(disobeying);
            var trouble = new Text(
                $"{module} does not read back what was written to coil {coils.En}.",
                $"{module} のコイル {coils.Ja} が、書き込んだ値になりません。");
            faults.Set(key, trouble, disobeying);
        }
        else if (anyMissed)
        {
            faults.Withdraw(key, new("The stop has ended without having been read back.", "読み返せないまま停止が解かれました。"));
        }
        else
        {
            faults.Clear(key);
        }
    }

    private void Compare(OutputLatch output, ModuleScanned scan)
    {
        var (latch, module, coil) = (output.Owner, scan.Module, output.Settings.Coil);
        if (latch.State == LatchState.Running)
        {
            if (scan.WatchdogExpired)
            {
                latches.Stop([latch], new(StopCause.Watchdog, new($"The watchdog of {module} ran out.", $"{module} のウォッチドッグが作動しました。")));
            }
            else if (output.ReadBack == Position.Stop)
            {
                latches.Stop([latch], new(StopCause.Output, new($"Coil {coil} of {module} was found in its stop state.", $"{module} のコイル {coil} が停止側になっていました。")));
            }
        }
        else if (output.ReadBack == output.Commanded && !(scan.WatchdogExpired && latch.State == LatchState.Resetting))
        {
            if (output is { ObeyedAt: null, Commanded: Position.Stop })
            {
                desk.Record(EntryKind.Confirmation, latch.Name, new($"Coil {coil} of {module} reads back as stop.", $"{module} のコイル {coil} の停止を読み返しました。"), output.Status());
            }

            (output.ObeyedAt, output.DisobeyedSince) = (output.ObeyedAt ?? desk.Now.Elapsed, null);
        }
        else if (output.Commanded == Position.Stop || output.ObeyedAt is null)
        {
            (output.ObeyedAt, output.DisobeyedSince) = (null, output.DisobeyedSince ?? desk.Now.Elapsed);
        }
    }

    // A pulse is timed from its read-back, so the equipment gets all of it. It lasts until its feedback has followed
    // or is overdue, which a poll could otherwise miss. Its end lapses like any run write, and is then renewed.
    private void EndPulse(OutputLatch output)
    {
        var due = output switch
        {
            { Owner.State: not LatchState.Stopped } => false,
            { Commanded: Position.Stop, ObeyedAt: { } since } => desk.Now.SecondsSince(since) >= Math.Max(output.Settings.PulseSeconds!.Value, output.AwaitsFeedback ? output.Settings.Feedback?.WithinSeconds ?? 0 : 0),
            { Commanded: Position.Run, ObeyedAt: null } => desk.Now.Elapsed - output.PulseEndedAt >= CoilOrder.ReleaseLife,
            _ => false,
        };
        if (due)
        {
            output.Release(orders);
            output.PulseEndedAt = desk.Now.Elapsed;
        }
    }
}
