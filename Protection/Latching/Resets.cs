using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Outputs;
using TResq.Protection.Pairing;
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

/// <summary>
/// The only way back to running: a person asks, no cause stands, and every output reads back as run in time. In a pair
/// the asked server first lets go of the coils and waits for its partner to do so, or one would undo the other's write.
/// </summary>
internal sealed class Resets(Desk desk, Latches latches, OrderBook orders, ModuleWatch modules, PartnerWatch partners)
{
    /// <summary>A run write's life, and time for its read-back.</summary>
    public static readonly TimeSpan Life = CoilOrder.ReleaseLife + TimeSpan.FromSeconds(1);

    private readonly List<Attempt> _attempts = [];

    /// <summary>Here, or on a partner that has another revision.</summary>
    public bool IsUnderWay => _attempts.Count > 0 || partners.Present.Any(partner => partner.Pulse.Revision != desk.Revision && partner.Shared.Resetting.Count > 0);

    public void Begin(ResetAsked asked)
    {
        if (asked.Equipment?.Where(name => latches.Find(name) is null).ToList() is [_, ..] unknown)
        {
            desk.Outlet.Answer(asked, new() { Unknown = unknown });
            return;
        }

        var stopped = (asked.Equipment?.Distinct().Select(name => latches.Find(name)!) ?? latches.All).Where(latch => latch.State != LatchState.Running).ToList();
        var theirs = (from partner in partners.Present from stop in partner.Shared.Stops where stop.CauseStands select (stop.Equipment, partner.Node))
            .ToLookup(stop => stop.Equipment, stop => stop.Node);
        Text? Standing(Latch latch) => latch.StandingCause(desk.Now)?.Name
            ?? theirs[latch.Name].Select(node => new Text($"On the server {node} its cause has not ended.", $"サーバ {node} では原因が続いています。")).FirstOrDefault();
        List<Hindrance> refused = [.. from latch in stopped let cause = Standing(latch) where cause is not null select new Hindrance(latch.Name, cause)];
        if (refused.Count > 0)
        {
            var names = Text.List([.. refused.Select(hindrance => hindrance.Equipment)]);
            var message = Text.Join([new($"The reset of {names.En} is refused.", $"{names.Ja} のリセットを拒否しました。"), refused[0].Reason]);
            desk.Record(EntryKind.Reset, refused[0].Equipment, message, new { done = false }, asked.Person);
            desk.Outlet.Answer(asked, new() { Refused = refused });
            return;
        }

        var attempt = new Attempt(asked, desk.Now.After(PartnerWatch.FreshSeconds), IsOwn: true);
        stopped.ForEach(latch => Propose(latch, attempt));
        _attempts.Add(attempt);
        Advance();
    }

    /// <summary>Deals with equipment whose every stop the partner has cleared. Only a reset that is under way there writes "run" here.</summary>
    public void Follow(string node, IReadOnlyList<SharedReset> underWay)
    {
        var persons = underWay.ToLookup(reset => reset.Equipment, reset => reset.Person);
        Dictionary<string, Attempt> attempts = [];
        foreach (var latch in latches.All.Where(latch => latch.State == LatchState.Stopped && latch.Ids.Standing.Count == 0))
        {
            if (latch.StandingCause(desk.Now) is not null)
            {
                latches.Renew(latch);
            }
            else if (persons[latch.Name].FirstOrDefault() is { } person && !Array.Exists(latch.Outputs, IsLost))
            {
                var attempt = attempts.GetValueOrDefault(person) ?? (attempts[person] = new(new(null, person), desk.Now.Elapsed, IsOwn: false));
                latch.Turn++;
                Release(latch);
                attempt.Waiting.Add((latch, latch.Turn));
            }
            else
            {
                // A contact that is still at stop is then found there, and latches anew.
                latch.Turn++;
                Array.ForEach(latch.Outputs, output => output.Leave(orders));
                Run(latch);
                desk.Record(EntryKind.Reset, latch.Name, new($"It was reset on {node}. This server no longer holds its stop.", $"{node} でリセットされたため、このサーバも停止の保持を終えました。"), new { done = true });
            }
        }

        _attempts.AddRange(attempts.Values);
        orders.Send();
    }

    public SharedReset[] Proposed() =>
        [.. from attempt in _attempts where attempt.IsOwn from waiting in attempt.Waiting where waiting.Latch.Turn == waiting.Turn select new SharedReset(waiting.Latch.Name, attempt.Asked.Person)];

    public void Advance()
    {
        if (_attempts.Count == 0)
        {
            return;
        }

        var heldThere = partners.Present.SelectMany(partner => partner.Shared.Stops).Select(stop => stop.Equipment).ToHashSet();
        foreach (var attempt in _attempts)
        {
            desk.MustShare |= attempt.Waiting.RemoveAll(waiting => IsOver(waiting.Latch, waiting.Turn, attempt, heldThere)) > 0;
        }

        orders.Send();
        foreach (var attempt in _attempts.Where(attempt => attempt is { Waiting.Count: 0, IsOwn: true }))
        {
            desk.Outlet.Answer(attempt.Asked, new() { Reset = attempt.Reset, StillStopped = attempt.StillStopped });
        }

        _attempts.RemoveAll(attempt => attempt.Waiting.Count == 0);
    }

    private bool IsLost(OutputLatch output) => modules.HealthOf(output.Settings.Module) == Health.Faulty;

    private void Propose(Latch latch, Attempt attempt)
    {
        if (!attempt.Asked.EvenIfUnreachable && Array.Find(latch.Outputs, IsLost) is { Settings.Module: var module })
        {
            Fail(latch, attempt, new($"The module {module} does not answer.", $"モジュール {module} が応答しません。"));
            return;
        }

        // A second reset of the same stop joins the first.
        if (latch.State == LatchState.Stopped)
        {
            latch.Turn++;
            if (desk.Seat is null)
            {
                latch.Ids.Forget();
                Release(latch);
            }
            else
            {
                latch.Ids.ClearAll();
                (latch.State, desk.MustRemember) = (LatchState.Agreeing, true);
                Array.ForEach(latch.Outputs, output => output.Leave(orders));
            }
        }

        attempt.Waiting.Add((latch, latch.Turn));
    }

    private void Release(Latch latch)
    {
        (latch.State, latch.ReleasedAt, desk.MustShare) = (LatchState.Resetting, desk.Now.Elapsed, true);
        Array.ForEach(latch.Outputs, output => output.Release(orders));
    }

    private void Run(Latch latch)
    {
        (latch.State, latch.StoppedAt, latch.Reason, desk.MustRemember) = (LatchState.Running, null, null, true);
        latch.RanAt = desk.Now.Elapsed;
        Array.ForEach(latch.Outputs, output => output.DisobeyedSince = null);
    }

    private bool IsOver(Latch latch, int turn, Attempt attempt, HashSet<string> heldThere)
    {
        if (latch.Turn != turn)
        {
            Fail(latch, attempt, new("It was stopped again.", "再び停止しました。"));
        }
        else if (latch.State == LatchState.Agreeing && !heldThere.Contains(latch.Name))
        {
            Release(latch);
            return false;
        }
        else if (latch.State == LatchState.Running || (latch.State == LatchState.Resetting && latch.Outputs.All(output => output.ObeyedAt is not null || (attempt.Asked.EvenIfUnreachable && IsLost(output)))))
        {
            Run(latch);
            attempt.Reset.Add(latch.Name);
            desk.Record(EntryKind.Reset, latch.Name, new("Reset: it may run.", "リセットしました。運転できます。"), new { done = true, attempt.Asked.EvenIfUnreachable }, attempt.Asked.Person);
        }
        else if (desk.Now.Elapsed >= (latch.State == LatchState.Agreeing ? attempt.AgreeBy + TimeSpan.FromSeconds(1) : latch.ReleasedAt + Life))
        {
            Fail(latch, attempt, latch.State == LatchState.Agreeing
                ? new("The partner server did not let go of it in time.", "相手のサーバが時間内に停止を解きませんでした。")
                : new("Its outputs did not read back as run in time.", "出力が時間内に運転側になりませんでした。"));
            latches.Renew(latch);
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

    private sealed record Attempt(ResetAsked Asked, TimeSpan AgreeBy, bool IsOwn)
    {
        public List<(Latch Latch, int Turn)> Waiting { get; } = [];

        public List<string> Reset { get; } = [];

        public List<Hindrance> StillStopped { get; } = [];
    }
}
