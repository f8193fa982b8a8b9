using System.Runtime.CompilerServices;
using TResq.Protection.Deciding;
using TResq.Protection.Description;
using TResq.Protection.Eew;
using TResq.Protection.Journal;
using TResq.Protection.OnSite;
using TResq.Protection.Outputs;
using TResq.Protection.Pairing;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Protection.Latching;

/// <summary>Stops equipment, and keeps it stopped through the end of the cause, a restart and a revision.</summary>
internal sealed class Latches(Desk desk, OrderBook orders, Bulletin bulletin)
{
    // A stop that is older than this was the partner's to mail.
    private const double PartnersNewsSeconds = 30;

    // Past this many, a stored stop does not list its earthquakes, which would make the file too large to write quickly.
    private const int MostListedQuakes = 8;

    private readonly List<(int Equipment, Demand Demand, bool IsNew)> _called = [];
    private readonly HashSet<Cause> _standing = [];
    private Dictionary<string, Latch> _byName = [];
    private Roster<Latch> _roster = new([]);

    /// <summary>In the plant file's order.</summary>
    public Latch[] All { get; private set; } = [];

    public bool AnyEarthquakeStands => _standing.Count > 0;

    /// <summary>A demand is weighed once in a round: what it stopped then cannot be reset while its cause stands.</summary>
    public int Round { get; private set; } = 1;

    /// <summary>Call when a demand that was weighed may stop more, as after a bypass or a revision.</summary>
    public void BeginRound() => Round++;

    public Latch? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>For what comes from the partner or from an earlier revision, where a name may mean something else.</summary>
    public IEnumerable<Latch> Matching(IIdentified other) => _roster.Matching(other);

    /// <summary>Every write that any of the demands calls for leaves before the first cause is noted or word is written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stop(List<Demand> demands)
    {
        _called.Clear();
        foreach (var demand in demands)
        {
            for (var i = 0; demand.WeighedInRound != Round && i < All.Length; i++)
            {
                if (!All[i].Bypassed && demand.Calls(i))
                {
                    // An earthquake overrides a proof test, and gives its pulses anew.
                    var latch = All[i];
                    var isNew = latch.State != LatchState.Stopped || latch.Reason?.Cause == StopCause.ProofTest
                        || latch.WantsNewPulse(desk.Now) || latch.DoubtIsEndedBy(demand);
                    if (isNew)
                    {
                        latch.Reason = null;
                        latch.Hold(orders);
                    }

                    _called.Add((i, demand, isNew));
                }
            }
        }

        orders.Send();
        foreach (var (i, demand, isNew) in _called)
        {
            Attach(All[i], demand.Heard);
            Attach(All[i], demand.Felt);
            if (isNew)
            {
                Tell(All[i], demand.Explain(i));
            }
        }

        foreach (var demand in demands)
        {
            demand.WeighedInRound = Round;
        }
    }

    /// <summary>A stop with no earthquake behind it.</summary>
    public void Stop(List<Latch> latches, StopReason reason, string? person = null)
    {
        latches.ForEach(latch => latch.Hold(orders));
        orders.Send();
        latches.ForEach(latch => Tell(latch, reason, person));
    }

    /// <summary>Holds a stop again, as one that no reset has seen.</summary>
    public void Renew(Latch latch)
    {
        latch.Ids.Add(desk.NewId());
        desk.MustRemember = true;
        if (latch.State != LatchState.Stopped || latch.Doubt != Doubt.None)
        {
            latch.Hold(orders);
        }
    }

    /// <summary>Latches the partner's stops that no reset has cleared. A bypass here does not keep them out.</summary>
    public void Join(string node, IEnumerable<SharedStop> stops)
    {
        List<(Latch Latch, SharedStop Stop)> joined = [];
        foreach (var (stop, latch) in stops.SelectMany(Matching, (stop, latch) => (stop, latch)))
        {
            var isNew = latch.Ids.AddAll(stop.Ids);
            if (!latch.Ids.PartnerHasAll && latch.Ids.AreAllIn(stop.Ids))
            {
                latch.Ids.PartnerHasAll = desk.MustRemember = true;
            }

            if (!isNew)
            {
                continue;
            }

            desk.MustRemember = true;
            if (latch.State != LatchState.Stopped || latch.Doubt != Doubt.None || (stop.CauseStands && latch.WantsNewPulse(desk.Now)))
            {
                latch.Hold(orders);
                joined.Add((latch, stop));
            }
            else if (latch.Reason!.Cause == StopCause.Output && stop.Reason.Cause != StopCause.Output)
            {
                // This server only found the coil that the partner had written.
                (latch.StoppedAt, latch.Reason) = (stop.At, stop.Reason);
            }
        }

        orders.Send();
        foreach (var (latch, stop) in joined)
        {
            (latch.StoppedAt, latch.Reason) = (stop.At, stop.Reason);
            desk.Record(EntryKind.Stop, latch.Name, Text.Join([new($"The server {node} has stopped it.", $"サーバ {node} が停止しました。"), stop.Reason.Message]), stop.Reason);
            if (Math.Abs((desk.Now.Wall - stop.At).TotalSeconds) < PartnersNewsSeconds)
            {
                bulletin.Add(Topic.Stop, latch.Name, stop.Reason.Message, latch.Name, latch.RanAt);
            }
        }
    }

    public ClearedStops[] Cleared() => desk.Seat is null ? [] :
    [
        .. All.Where(latch => latch.Ids.Cleared.Count > 0)
            .Select(latch => new ClearedStops(latch.Name, [.. latch.Ids.Cleared]) { Coils = latch.Coils }),
    ];

    public void Adopt()
    {
        var (cleared, coils) = (Cleared(), Identity.CoilsOf(desk.WholePlant));
        All = [.. desk.Plant.Equipment.Select(Carry)];
        Array.ForEach(All, latch => latch.Coils = coils[latch.Name]);
        (_byName, _roster) = (All.ToDictionary(latch => latch.Name), new(All));
        Recall(cleared);
        orders.Send();
    }

    public void Tick()
    {
        if (_standing.Count == 0)
        {
            return;
        }

        foreach (var ended in _standing.Where(cause => !cause.Stands(desk.Now)).ToList())
        {
            _standing.Remove(ended);
            desk.MustRemember = true;
            foreach (var latch in All)
            {
                latch.Causes.Remove(ended);
            }
        }
    }

    public StoredStop[] Stored() =>
    [
        .. All.Where(latch => latch.State != LatchState.Running).Select(latch => new StoredStop(
            latch.Name,
            latch.StoppedAt!.Value,
            latch.Reason!,
            [.. latch.Causes.OfType<Quake>().Take(MostListedQuakes).Select(quake => quake.Id)],
            latch.Causes.Any(cause => cause is SiteShaking))
        {
            InSwarm = latch.Causes.Count > MostListedQuakes,
            Ids = desk.Seat is null ? [] : [.. latch.Ids.Standing],
            Coils = desk.Seat is null ? [] : latch.Coils,
            PartnerHasIt = latch.Ids.PartnerHasAll,
        }),
    ];

    public void Restore(StopMemory memory, QuakeTracker quakes, SiteWatch site)
    {
        Recall(memory.Cleared);
        foreach (var stop in memory.Stops)
        {
            if (Find(stop.Equipment) is not { } latch)
            {
                var gone = new Text("It was stopped, but is not in this plant: its stop is no longer held.", "停止中でしたが、現在の構成にないため停止を保持できません。");
                desk.Record(EntryKind.Fault, stop.Equipment, gone);
                bulletin.Add(Topic.Fault, stop.Equipment, gone, null);
                continue;
            }

            (latch.StoppedAt, latch.Reason) = (stop.At, stop.Reason);
            latch.Hold(orders);
            if (!latch.Ids.AddAll(stop.Ids))
            {
                latch.Ids.Add(desk.NewId());
                desk.MustRemember = true;
            }
            else if (memory.MayBeReset && stop.PartnerHasIt)
            {
                // The hold has not left yet, so this takes its place.
                latch.Ids.PartnerHasAll = true;
                latch.Suspend(Doubt.AfterRestart, desk.Plant, orders);
            }

            Attach(latch, stop.StillShaking ? site.Resume() : null);
            foreach (var quake in stop.InSwarm ? quakes.Standing() : stop.EventIds.Select(quakes.Find))
            {
                Attach(latch, quake);
            }
        }

        orders.Send();
    }

    public EquipmentStatus[] Status() => Array.ConvertAll(All, latch => latch.Status());

    // What was reset under another name stays reset, should the partner come back with it.
    private void Recall(IEnumerable<ClearedStops> earlier)
    {
        foreach (var cleared in earlier)
        {
            foreach (var latch in Matching(cleared).Where(latch => latch.State == LatchState.Running))
            {
                latch.Ids.ClearEach(cleared.Ids);
            }
        }
    }

    private void Attach(Latch latch, Cause? cause)
    {
        if (cause is null || !latch.Causes.Add(cause))
        {
            return;
        }

        // A cause that is only remembered makes no new stop, which the partner's reset would not cover.
        if (latch.Doubt != Doubt.AfterRestart)
        {
            latch.Ids.Add(desk.NewId());
        }

        cause.HasCalled = desk.MustRemember = true;
        _standing.Add(cause);
    }

    private void Tell(Latch latch, StopReason reason, string? person = null)
    {
        (latch.StoppedAt, latch.Reason, desk.MustRemember) = (desk.Now.Wall, reason, true);
        latch.Ids.Add(desk.NewId());
        desk.Record(EntryKind.Stop, latch.Name, reason.Message, reason, person);
        bulletin.Add(Topic.Stop, latch.Name, reason.Message, latch.Name, latch.RanAt ?? TimeSpan.Zero);
    }

    private Latch Carry(Equipment settings)
    {
        var latch = Find(settings.Name) ?? new() { Settings = settings };
        latch.Settings = settings;
        latch.Outputs = [.. settings.Outputs.Select(output => Carry(latch, output))];
        return latch;
    }

    private OutputLatch Carry(Latch latch, StopOutput settings)
    {
        var output = Array.Find(latch.Outputs, old => RevisionGuard.IsSameContact(old.Settings, settings)) ?? new(latch) { Settings = settings };
        output.Settings = settings;
        if (latch.State == LatchState.Running)
        {
            output.ForgetOrders();
        }

        // A pulse that is under way or over is not given again.
        if (latch.State == LatchState.Stopped && (output.Commanded is null || settings.PulseSeconds is null || output is { Commanded: Position.Stop }))
        {
            output.Hold(orders);
        }

        return output;
    }
}
