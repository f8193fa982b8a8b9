using TResq.Protection.Deciding;
using TResq.Protection.Description;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Outputs;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Protection.Latching;

/// <summary>Compares the coils and feedback contacts with what was commanded, and ends pulses.</summary>
internal sealed class OutputWatch(Desk desk, Latches latches, OrderBook orders, FaultBoard faults, ModuleWatch modules)
{
    private const double MismatchSeconds = 2;

    private Dictionary<string, OutputLatch[]> _byModule = [];
    private OutputLatch[] _pulsed = [];
    private Latch[] _withFeedback = [];

    public void Adopt()
    {
        var outputs = latches.All.SelectMany(latch => latch.Outputs).ToLookup(output => output.Settings.Module);
        _byModule = desk.Plant.Modules.ToDictionary(module => module.Name, module => outputs[module.Name].ToArray());
        _pulsed = [.. outputs.SelectMany(group => group).Where(output => output.Settings.PulseSeconds is not null)];
        _withFeedback = [.. latches.All.Where(latch => latch.Outputs.Any(output => output.Settings.Feedback is not null))];
        foreach (var latch in latches.All.Except(_withFeedback))
        {
            faults.Clear(new(DeviceKind.Equipment, latch.Name, "feedback"));
        }
    }

    public void Scanned(ModuleScanned scan)
    {
        List<string>? disobeying = null;
        foreach (var output in _byModule[scan.Module])
        {
            if (output.Settings.Coil < scan.Coils.Length)
            {
                output.ReadBack = scan.Coils[output.Settings.Coil] == output.StopValue ? Position.Stop : Position.Run;
                if (scan.OrdersTaken >= output.OrdersId && output.Owner.State != LatchState.Agreeing)
                {
                    Compare(output, scan);
                }
            }

            if (output.DisobeyedSince is { } since && desk.Now.SecondsSince(since) >= MismatchSeconds)
            {
                (disobeying ??= []).Add($"{output.Settings.Coil} ({output.Owner.Name})");
            }
        }

        var name = scan.Module;
        faults.Set(new(DeviceKind.Module, name, "coils"), disobeying is null
            ? null
            : new($"{name} does not read back what was written to coil {Text.List(disobeying).En}.", $"{name} のコイル {Text.List(disobeying).Ja} が、書き込んだ値になりません。"));
        faults.Set(new(DeviceKind.Module, name, "watchdog"), scan.WatchdogExpired
            ? new($"The watchdog of {name} has run out.", $"{name} のウォッチドッグが作動しました。")
            : null);
        faults.Set(new(DeviceKind.Module, name, "watchdog-setup"), scan.WatchdogTrouble is { } why
            ? new(
                $"The watchdog of {name} cannot be set or read ({why}). Its inputs and stops work, but it may not act if this server dies.",
                $"{name} のウォッチドッグを設定または確認できません（{why}）。入力と停止出力は有効ですが、サーバが止まっても作動しないおそれがあります。")
            : null);
    }

    public void Tick()
    {
        foreach (var (name, outputs) in _byModule)
        {
            if (modules.HealthOf(name) == Health.Faulty)
            {
                Array.ForEach(outputs, output => output.ReadBack = null);
            }
        }

        Array.ForEach(_pulsed, EndPulse);
        orders.Send();
        Array.ForEach(_withFeedback, Confirm);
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

    private void Confirm(Latch latch)
    {
        var (key, trouble, isUndecided) = (new FaultKey(DeviceKind.Equipment, latch.Name, "feedback"), (Text?)null, false);
        foreach (var output in latch.Outputs)
        {
            if (output.Settings is not { Feedback: { } feedback, Module: var module, Coil: var coil })
            {
                continue;
            }

            var before = output.Confirmed;
            output.Confirmed = modules.Input(feedback.Module ?? module, feedback.Input) is { } closed
                ? closed == (feedback.StoppedWhen == ContactState.Closed) ? Position.Stop : Position.Run
                : null;
            if (output.Confirmed == Position.Stop && before != Position.Stop && latch.State == LatchState.Stopped)
            {
                var confirmed = new Text($"The feedback contact confirms the stop on coil {coil} of {module}.", $"{module} のコイル {coil} の停止をアンサーバックで確認しました。");
                desk.Record(EntryKind.Confirmation, latch.Name, confirmed, output.Status());
            }

            output.AwaitsFeedback &= output.Confirmed != Position.Stop;

            // A stop that was not followed stays a fault through the next pulse, and a reset that may yet fail.
            isUndecided |= output.AwaitsFeedback && latch.State != LatchState.Running;
            var isKnown = output is { Confirmed: not null, ReadBack: not null };
            if (!isKnown && output.UnconfirmedSince is not null && faults.Stands(key))
            {
                // Losing sight of a mismatch does not end it.
                isUndecided = true;
                continue;
            }

            output.UnconfirmedSince = isKnown && output.Confirmed != output.ReadBack ? output.UnconfirmedSince ?? desk.Now.Elapsed : null;
            if (output is { AwaitsFeedback: true, Commanded: Position.Run } && latch.State == LatchState.Stopped)
            {
                trouble = new($"{latch.Name} may still be running: its feedback contact did not follow the pulse on coil {coil} of {module}.", $"{latch.Name} が停止していないおそれがあります。{module} のコイル {coil} のパルスに対し、アンサーバックがありませんでした。");
            }
            else if (output.UnconfirmedSince is { } since && desk.Now.SecondsSince(since) >= feedback.WithinSeconds)
            {
                trouble = output.ReadBack == Position.Stop
                    ? new($"{latch.Name} may still be running: coil {coil} of {module} is at stop, but its feedback contact is not.", $"{latch.Name} が停止していないおそれがあります。{module} のコイル {coil} は停止側ですが、アンサーバックが一致しません。")
                    : new($"The feedback contact of {latch.Name} shows a stop, but coil {coil} of {module} is at run.", $"{latch.Name} のアンサーバックは停止を示していますが、{module} のコイル {coil} は運転側です。");
            }
        }

        if (trouble is not null || !isUndecided)
        {
            faults.Set(key, trouble);
        }
    }
}
