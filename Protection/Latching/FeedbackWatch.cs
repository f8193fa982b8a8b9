using TResq.Protection.Deciding;
using TResq.Protection.Description;
using TResq.Protection.Journal;
using TResq.Protection.Operating;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Protection.Latching;

/// <summary>Compares the feedback contacts with their coils. A mismatch ends only when the contact is seen to move.</summary>
internal sealed class FeedbackWatch(Desk desk, Latches latches, FaultBoard faults, ModuleWatch modules, ProofTests proofs)
{
    private Latch[] _watched = [];

    public void Adopt()
    {
        _watched = [.. latches.All.Where(latch => latch.Outputs.Any(output => output.Settings.Feedback is not null))];
        foreach (var output in latches.All.SelectMany(latch => latch.Outputs).Where(output => output.Settings.Feedback is null))
        {
            output.ForgetFeedback();
        }

        var unwatched = new Text("Its feedback contact is no longer watched.", "アンサーバックは監視の対象から外されました。");
        foreach (var latch in latches.All.Except(_watched))
        {
            faults.Clear(KeyOf(latch), unwatched);
        }
    }

    public void Tick() => Array.ForEach(_watched, Confirm);

    private static FaultKey KeyOf(Latch latch) => new(DeviceKind.Equipment, latch.Name, "feedback");

    private void Confirm(Latch latch)
    {
        var key = KeyOf(latch);
        List<Text>? troubles = null;
        var (isUndecided, wasMissed) = (false, false);
        foreach (var output in latch.Outputs)
        {
            if (output.Settings.Feedback is not { } feedback)
            {
                continue;
            }

            Read(output, feedback);
            wasMissed |= output.FeedbackMissedAt is not null;
            if (latch.State == LatchState.Running && output.FeedbackMissedAt is { } stoppedAt)
            {
                output.FeedbackMissedAt = null;
                proofs.NoteMissedStop(output, ProofOutcome.NotFollowed, stoppedAt);
            }

            // A stop that was not followed stays a fault through the next pulse, and a reset that may yet fail.
            isUndecided |= output.AwaitsFeedback && latch.State != LatchState.Running;
            var isKnown = output is { Confirmed: not null, ReadBack: not null };
            if (!isKnown && output.UnconfirmedSince is not null && faults.Stands(key))
            {
                // Losing sight of a mismatch does not end it.
                isUndecided = true;
                continue;
            }

            var differs = isKnown && output.Confirmed != output.ReadBack;
            output.UnconfirmedSince = differs ? output.UnconfirmedSince ?? desk.Now.Elapsed : null;
            if (Judge(output, feedback) is { } trouble)
            {
                (troubles ??= []).Add(trouble);
            }
        }

        if (troubles is not null)
        {
            faults.Set(key, Text.Join(troubles), troubles.ConvertAll(trouble => trouble.En));
        }
        else if (!isUndecided && wasMissed)
        {
            faults.Withdraw(key, new("The stop has ended without having been followed.", "動作を確認できないまま停止が解かれました。"));
        }
        else if (!isUndecided)
        {
            faults.Clear(key);
        }
    }

    private void Read(OutputLatch output, Feedback feedback)
    {
        var (latch, module, coil) = (output.Owner, output.Settings.Module, output.Settings.Coil);
        var before = output.Confirmed;
        output.Confirmed = modules.Input(feedback.Module ?? module, feedback.Input) is { } closed
            ? closed == (feedback.StoppedWhen == ContactState.Closed) ? Position.Stop : Position.Run
            : null;
        output.FeedbackIsStuck &= output.Confirmed != Position.Run;
        if (output.Confirmed != Position.Stop)
        {
            return;
        }

        output.AwaitsFeedback = false;
        output.FeedbackMissedAt = null;
        if (before != Position.Stop && latch.State == LatchState.Stopped && !output.FeedbackIsStuck)
        {
            var confirmed = new Text(
                $"The feedback contact confirms the stop on coil {coil} of {module}.",
                $"{module} のコイル {coil} の停止をアンサーバックで確認しました。");
            desk.Record(EntryKind.Confirmation, latch.Name, confirmed, output.Status());
        }
    }

    private Text? Judge(OutputLatch output, Feedback feedback)
    {
        var (latch, module, coil) = (output.Owner, output.Settings.Module, output.Settings.Coil);
        if (output is { AwaitsFeedback: true, Commanded: Position.Run } && latch.State == LatchState.Stopped)
        {
            output.FeedbackMissedAt = latch.StoppedAt;
            return new(
                $"{latch.Name} may still be running: its feedback contact did not follow the pulse on coil {coil} of {module}.",
                $"{latch.Name} が停止していないおそれがあります。{module} のコイル {coil} のパルスに対し、アンサーバックがありませんでした。");
        }

        var isOverdue = output.UnconfirmedSince is { } since && desk.Now.SecondsSince(since) >= feedback.WithinSeconds;
        if (isOverdue && output.ReadBack == Position.Stop)
        {
            output.FeedbackMissedAt = latch.StoppedAt;
            return new(
                $"{latch.Name} may still be running: coil {coil} of {module} is at stop, but its feedback contact is not.",
                $"{latch.Name} が停止していないおそれがあります。{module} のコイル {coil} は停止側ですが、アンサーバックが一致しません。");
        }

        output.FeedbackIsStuck |= isOverdue;
        return !output.FeedbackIsStuck ? null : new(
            $"The feedback contact of {latch.Name} showed a stop while coil {coil} of {module} was at run, and has not moved since.",
            $"{latch.Name} のアンサーバックは、{module} のコイル {coil} が運転側のときから停止を示したままです。");
    }
}
