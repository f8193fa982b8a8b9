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

    /// <summary>A cause still stands, the equipment is damaged, or the stop is not the one that the person saw.</summary>
    public IReadOnlyList<Hindrance> Refused { get; init; } = [];

    public IReadOnlyList<string> Reset { get; init; } = [];

    /// <summary>The reset was allowed, but did not take.</summary>
    public IReadOnlyList<Hindrance> StillStopped { get; init; } = [];
}

/// <summary>
/// The only way back to running: a person who has seen the stop asks, no cause or damage stands, and every output reads
/// back as run in time. In a pair the asked server first lets go of the coils and waits for its partner to do so, or one
/// would undo the other's write.
/// </summary>
internal sealed class Resets(Desk desk, Latches latches, OrderBook orders, ModuleWatch modules, PartnerWatch partners)
{
    /// <summary>A run write's life, and time for its read-back.</summary>
    public static readonly TimeSpan Life = CoilOrder.ReleaseLife + TimeSpan.FromSeconds(1);

    /// <summary>How long a reset waits for the partner to let go.</summary>
    public static readonly TimeSpan AgreementLife = TimeSpan.FromSeconds(PartnerWatch.FreshSeconds + 1);

    private static readonly Text Unseen = new(
        "It was stopped anew after this reset was prepared. Look at the new stop first.",
        "このリセットの操作中に、新たに停止しました。新しい停止の内容を確認してください。");

    private readonly List<Attempt> _attempts = [];

    /// <summary>Here, or on a partner that has another revision.</summary>
    public bool IsUnderWay => _attempts.Count > 0 || partners.Present.Any(partner => partner.Pulse.Revision != desk.Revision && partner.Shared.Resetting.Count > 0);

    public void Begin(ResetAsked asked, bool hasExpired)
    {
        if (asked.Equipment?.Where(name => latches.Find(name) is null).ToList() is [_, ..] unknown)
        {
            desk.Outlet.Answer(asked, new() { Unknown = unknown });
            return;
        }

        var stopped = (asked.Equipment?.Distinct().Select(name => latches.Find(name)!) ?? latches.All).Where(latch => latch.State != LatchState.Running).ToList();
        var shakenOn = HeldBy(partners.Heard).Where(held => held.Stop.CauseStands).ToLookup(held => held.Latch, held => held.Node);
        List<Hindrance> refused =
        [
            .. from latch in stopped
               let objection = hasExpired ? ExpiringRequest.Expired : Objection(latch, asked, shakenOn[latch].FirstOrDefault())
               where objection is not null
               select new Hindrance(latch.Name, objection),
        ];
        if (refused.Count > 0)
        {
            var names = Text.List([.. refused.Select(hindrance => hindrance.Equipment)]);
            var message = Text.Join([new($"The reset of {names.En} is refused.", $"{names.Ja} のリセットを拒否しました。"), refused[0].Reason]);
            desk.Record(EntryKind.Reset, refused[0].Equipment, message, new { done = false }, asked.Person);
            desk.Outlet.Answer(asked, new() { Refused = refused });
            return;
        }

        var attempt = new Attempt(asked, desk.Now.Elapsed + AgreementLife, IsOwn: true);
        stopped.ForEach(latch => Propose(latch, attempt));
        _attempts.Add(attempt);
        Advance();
    }

    /// <summary>Deals with equipment whose every stop the partner has cleared. Only a reset that is under way there writes "run" here.</summary>
    public void Follow(string node, IReadOnlyList<SharedReset> underWay)
    {
        var persons = underWay.SelectMany(latches.Matching, (reset, latch) => (reset, latch))
            .ToLookup(asked => asked.latch, asked => asked.reset.Person);
        Dictionary<string, Attempt> attempts = [];
        foreach (var latch in latches.All.Where(latch => latch.State == LatchState.Stopped && latch.Ids.Standing.Count == 0))
        {
            if (latch.Doubt == Doubt.AfterRestart)
            {
                // These are only remembered. An earthquake that had called since the start would have ended the doubt.
                latch.Causes.Clear();
            }

            if (latch.StandingCause(desk.Now) is not null || latch.Damage.Count > 0)
            {
                latches.Renew(latch);
            }
            else if (persons[latch].FirstOrDefault() is { } person && !Array.Exists(latch.Outputs, IsLost))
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
    [
        .. from attempt in _attempts
           where attempt.IsOwn
           from waiting in attempt.Waiting
           where waiting.Latch.Turn == waiting.Turn
           select new SharedReset(waiting.Latch.Name, attempt.Asked.Person) { Coils = waiting.Latch.Coils },
    ];

    public void Advance()
    {
        if (_attempts.Count == 0)
        {
            return;
        }

        var heldThere = HeldBy(partners.Present).Select(held => held.Latch).ToHashSet();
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

    private IEnumerable<(Latch Latch, SharedStop Stop, string Node)> HeldBy(IEnumerable<NodeState> servers) =>
        from partner in servers
        from stop in partner.Shared.Stops
        from latch in latches.Matching(stop)
        select (latch, stop, partner.Node);

    private Text? Objection(Latch latch, ResetAsked asked, string? shakenOn) => latch switch
    {
        { Damage: [.., var damage] } => damage.Describe(),
        _ when latch.StandingCause(desk.Now) is { } cause => cause.Name,
        _ when shakenOn is not null => new($"On the server {shakenOn} its cause has not ended.", $"サーバ {shakenOn} では原因が続いています。"),
        _ when asked.Seen is { } seen && seen.GetValueOrDefault(latch.Name) != latch.Ids.Latest => Unseen,
        _ => null,
    };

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

    private bool IsOver(Latch latch, int turn, Attempt attempt, HashSet<Latch> heldThere)
    {
        if (latch.Turn != turn)
        {
            Fail(latch, attempt, new("It was stopped again.", "再び停止しました。"));
        }
        else if (latch.State == LatchState.Agreeing && !heldThere.Contains(latch) && desk.Now.Elapsed < attempt.AgreeBy)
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
        else if (desk.Now.Elapsed >= (latch.State == LatchState.Agreeing ? attempt.AgreeBy : latch.ReleasedAt + Life))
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
