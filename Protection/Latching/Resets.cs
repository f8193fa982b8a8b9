using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Outputs;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Protection.Latching;

internal sealed record Hindrance(string Equipment, Text Reason);

/// <summary>What became of a reset. With anything unknown or refused, nothing at all was reset.</summary>
internal sealed record ResetOutcome
{
    public IReadOnlyList<string> Unknown { get; init; } = [];

    /// <summary>A cause of the stop still stands.</summary>
    public IReadOnlyList<Hindrance> Refused { get; init; } = [];

    public IReadOnlyList<string> Reset { get; init; } = [];

    /// <summary>The reset was allowed, but did not take.</summary>
    public IReadOnlyList<Hindrance> StillStopped { get; init; } = [];
}

/// <summary>The only way back to running: a person asks, no cause stands, and every output reads back as run in time.</summary>
internal sealed class Resets(Desk desk, Latches latches, OrderBook orders, ModuleWatch modules)
{
    /// <summary>A run write's life, and time for its read-back.</summary>
    public static readonly TimeSpan Life = CoilOrder.ReleaseLife + TimeSpan.FromSeconds(1);

    private readonly List<Attempt> _attempts = [];

    public void Begin(ResetAsked asked)
    {
        if (asked.Equipment?.Where(name => latches.Find(name) is null).ToList() is [_, ..] unknown)
        {
            desk.Outlet.Answer(asked, new() { Unknown = unknown });
            return;
        }

        var stopped = (asked.Equipment?.Distinct().Select(name => latches.Find(name)!) ?? latches.All).Where(latch => latch.State != LatchState.Running).ToList();
        List<Hindrance> refused = [.. from latch in stopped let cause = latch.StandingCause(desk.Now) where cause is not null select new Hindrance(latch.Name, cause.Name)];
        if (refused.Count > 0)
        {
            var names = Text.List([.. refused.Select(hindrance => hindrance.Equipment)]);
            var message = Text.Join([new($"The reset of {names.En} is refused.", $"{names.Ja} のリセットを拒否しました。"), refused[0].Reason]);
            desk.Record(EntryKind.Reset, refused[0].Equipment, message, new { done = false }, asked.Person);
            desk.Outlet.Answer(asked, new() { Refused = refused });
            return;
        }

        var attempt = new Attempt(asked, desk.Now.Elapsed + Life);
        stopped.ForEach(latch => Release(latch, attempt));
        orders.Send();
        _attempts.Add(attempt);
        Advance();
    }

    public void Advance()
    {
        if (_attempts.Count == 0)
        {
            return;
        }

        foreach (var attempt in _attempts)
        {
            attempt.Waiting.RemoveAll(waiting => IsOver(waiting.Latch, waiting.Turn, attempt));
        }

        orders.Send();
        foreach (var attempt in _attempts.Where(attempt => attempt.Waiting.Count == 0))
        {
            desk.Outlet.Answer(attempt.Asked, new() { Reset = attempt.Reset, StillStopped = attempt.StillStopped });
        }

        _attempts.RemoveAll(attempt => attempt.Waiting.Count == 0);
    }

    private bool IsLost(OutputLatch output) => modules.HealthOf(output.Settings.Module) == Health.Faulty;

    private void Release(Latch latch, Attempt attempt)
    {
        if (!attempt.Asked.EvenIfUnreachable && Array.Find(latch.Outputs, IsLost) is { Settings.Module: var module })
        {
            Fail(latch, attempt, new($"The module {module} does not answer.", $"モジュール {module} が応答しません。"));
            return;
        }

        // A second reset of the same stop joins the first.
        if (latch.State == LatchState.Stopped)
        {
            (latch.State, latch.Turn) = (LatchState.Resetting, latch.Turn + 1);
            Array.ForEach(latch.Outputs, output => output.Release(orders));
        }

        attempt.Waiting.Add((latch, latch.Turn));
    }

    private bool IsOver(Latch latch, int turn, Attempt attempt)
    {
        if (latch.Turn != turn)
        {
            Fail(latch, attempt, new("It was stopped again.", "再び停止しました。"));
        }
        else if (latch.State == LatchState.Running || latch.Outputs.All(output => output.ObeyedAt is not null || (attempt.Asked.EvenIfUnreachable && IsLost(output))))
        {
            (latch.State, latch.StoppedAt, latch.Reason, desk.MustRemember) = (LatchState.Running, null, null, true);
            Array.ForEach(latch.Outputs, output => output.DisobeyedSince = null);
            attempt.Reset.Add(latch.Name);
            desk.Record(EntryKind.Reset, latch.Name, new("Reset: it may run.", "リセットしました。運転できます。"), new { done = true, attempt.Asked.EvenIfUnreachable }, attempt.Asked.Person);
        }
        else if (desk.Now.Elapsed >= attempt.LapsesAt)
        {
            latch.Hold(orders);
            Fail(latch, attempt, new("Its outputs did not read back as run in time.", "出力が時間内に運転側になりませんでした。"));
        }
        else
        {
            return false;
        }

        return true;
    }

    private void Fail(Latch latch, Attempt attempt, Text reason)
    {
        attempt.StillStopped.Add(new(latch.Name, reason));
        desk.Record(EntryKind.Reset, latch.Name, Text.Join([new("The reset did not take.", "リセットできませんでした。"), reason]), new { done = false }, attempt.Asked.Person);
    }

    private sealed record Attempt(ResetAsked Asked, TimeSpan LapsesAt)
    {
        public List<(Latch Latch, int Turn)> Waiting { get; } = [];

        public List<string> Reset { get; } = [];

        public List<Hindrance> StillStopped { get; } = [];
    }
}
