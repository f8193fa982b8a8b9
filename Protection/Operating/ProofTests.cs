using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Latching;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Protection.Operating;

/// <summary>A piece of equipment's last proof test. This is a stored format: add keys, rename none.</summary>
/// <param name="Equipment">Its name.</param>
/// <param name="At">When the test began.</param>
/// <param name="Person">Who asked for it.</param>
/// <param name="Milliseconds">Until every output had read back as stop, and every feedback contact had followed; null where that did not happen.</param>
internal sealed record ProofResult(string Equipment, DateTimeOffset At, string Person, double? Milliseconds);

/// <summary>Proves that stops reach their contacts, times them, and reminds when that is overdue. A test is a real stop, and ends by a reset.</summary>
internal sealed class ProofTests(Desk desk, Latches latches, FaultBoard faults)
{
    private const double ReadBackSeconds = 3, ReminderPeriodSeconds = 60;

    private readonly List<(Latch Latch, int Turn, TimeSpan Began, ProofResult Result)> _running = [];
    private Dictionary<string, ProofResult> _last = [];
    private TimeSpan _remindedAt = Moment.Never;

    /// <summary>Equipment that has never been tested is due counting from here.</summary>
    public DateTimeOffset? Commissioned { get; private set; }

    /// <summary>The same object for as long as nothing changes.</summary>
    public IReadOnlyList<ProofResult> Results { get; private set; } = [];

    public Text? Begin(ProofTestAsked asked, bool earthquake)
    {
        if (earthquake)
        {
            return new("An earthquake is going on.", "地震が続いています。");
        }

        List<string> unfit = [.. asked.Equipment.Where(name => latches.Find(name) is not { State: LatchState.Running })];
        if (unfit.Count > 0 || asked.Equipment.Count == 0)
        {
            return new($"Choose running equipment. Unknown or stopped already: {Text.List(unfit).En}.", $"運転中の装置を選んでください。不明か停止中の装置: {Text.List(unfit).Ja}。");
        }

        List<Latch> chosen = [.. asked.Equipment.Distinct().Select(name => latches.Find(name)!)];
        latches.Stop(chosen, new(StopCause.ProofTest, new($"A proof test by {asked.Person}.", $"{asked.Person} による動作試験です。")), asked.Person);
        _running.AddRange(chosen.Select(latch => (latch, latch.Turn, desk.Now.Elapsed, new ProofResult(latch.Name, desk.Now.Wall, asked.Person, null))));
        return null;
    }

    public void Advance()
    {
        if (_running.Count > 0 && _running.RemoveAll(test => IsOver(test.Latch, test.Turn, desk.Now.SecondsSince(test.Began), test.Result)) > 0)
        {
            Publish();
        }
    }

    public void Tick()
    {
        Advance();
        if (latches.All.Length == 0 || desk.Now.SecondsSince(_remindedAt) < ReminderPeriodSeconds)
        {
            return;
        }

        desk.MustRemember |= Commissioned is null;
        (_remindedAt, Commissioned) = (desk.Now.Elapsed, Commissioned ?? desk.Now.Wall);
        var days = desk.Plant.Supervision.ProofTestDays;
        List<string> failed = [.. latches.All.Where(latch => _last.GetValueOrDefault(latch.Name) is { Milliseconds: null }).Select(latch => latch.Name)];
        List<string> overdue = [.. latches.All.Where(latch => days > 0 && (desk.Now.Wall - (_last.GetValueOrDefault(latch.Name)?.At ?? Commissioned.Value)).TotalDays > days).Select(latch => latch.Name)];
        faults.Set(new(DeviceKind.Server, "proof test", "failed"), failed.Count == 0 ? null : new(
            $"The last proof test of {Text.List(failed).En} failed.", $"{Text.List(failed).Ja} は前回の動作試験に不合格でした。"));
        faults.Set(new(DeviceKind.Server, "proof test", "overdue"), overdue.Count == 0 ? null : new(
            $"The proof test of {Text.List(overdue).En} is overdue: it is due every {days} days.", $"{Text.List(overdue).Ja} の動作試験が期限（{days} 日ごと）を過ぎています。"));
    }

    /// <summary>Takes in results from before a restart. The later one counts.</summary>
    public void Restore(IEnumerable<ProofResult> results, DateTimeOffset? commissioned)
    {
        Commissioned = commissioned < Commissioned || Commissioned is null ? commissioned : Commissioned;
        List<ProofResult> newer = [.. results.Where(result => !(_last.GetValueOrDefault(result.Equipment)?.At >= result.At))];
        newer.ForEach(result => _last[result.Equipment] = result);
        if (newer.Count > 0)
        {
            Publish();
        }
    }

    public void Adopt() => _remindedAt = Moment.Never;

    private void Publish()
    {
        _last = _last.Where(entry => latches.Find(entry.Key) is not null).ToDictionary();
        (Results, _remindedAt, desk.MustRemember) = ([.. _last.Values], Moment.Never, true);
    }

    private bool IsOver(Latch latch, int turn, double seconds, ProofResult result)
    {
        var passed = latch.Outputs.All(output => (output.ObeyedAt is not null || output.Commanded == Position.Run) && (output.Settings.Feedback is null || output.Confirmed == Position.Stop));
        if (latch.Turn != turn || latch.Reason?.Cause != StopCause.ProofTest)
        {
            desk.Record(EntryKind.ProofTest, latch.Name, new("The proof test was overtaken by an earthquake or a reset, and has no result.", "地震かリセットにより動作試験を中断しました。結果はありません。"), person: result.Person);
            return true;
        }

        if (!passed && seconds < ReadBackSeconds + latch.Outputs.Max(output => output.Settings.Feedback?.WithinSeconds ?? 0))
        {
            return false;
        }

        _last[latch.Name] = result = result with { Milliseconds = passed ? Math.Round(seconds * 1000, 1) : null };
        desk.Record(EntryKind.ProofTest, latch.Name, passed
            ? new($"The proof test passed in {result.Milliseconds} ms.", $"動作試験に合格しました（{result.Milliseconds} ms）。")
            : new("The proof test failed: an output or its feedback did not follow.", "動作試験に不合格です。出力かアンサーバックが動作しませんでした。"), result, result.Person);
        return true;
    }
}
