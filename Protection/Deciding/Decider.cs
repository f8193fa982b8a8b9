using TResq.Protection.Checking;
using TResq.Protection.Description;
using TResq.Protection.Eew;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Latching;
using TResq.Protection.OnSite;
using TResq.Protection.Operating;
using TResq.Protection.Outputs;
using TResq.Protection.Pairing;
using TResq.Protection.Remote;
using TResq.Protection.Rules;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Protection.Deciding;

/// <summary>The decision: a function of its state, one input and the time. One thread owns it.</summary>
internal sealed class Decider
{
    private readonly Desk _desk;
    private readonly Bulletin _bulletin;
    private readonly FaultBoard _faults;
    private readonly LineWatch _lines;
    private readonly ClockWatch _clock;
    private readonly LagWatch _lag;
    private readonly ModuleWatch _modules;
    private readonly QuakeTracker _quakes;
    private readonly SiteWatch _site;
    private readonly RemoteWatch _remote;
    private readonly RemoteJournal _remoteJournal;
    private readonly RailwayRules _railway;
    private readonly Latches _latches;
    private readonly Resets _resets;
    private readonly Lockouts _lockouts;
    private readonly Absence _absence;
    private readonly OutputWatch _outputs;
    private readonly Signals _signals;
    private readonly Fusion _fusion;
    private readonly WaitJournal _waits;
    private readonly Episodes _episodes;
    private readonly Bypasses _bypasses;
    private readonly ProofTests _proofs;
    private readonly PartnerWatch _partners;
    private readonly Sharing _sharing;
    private readonly DailyNotice _daily;
    private IReadOnlyList<Problem> _advice = [];

    public Decider(Plant plant, int revision, StopMemory? memory, Moment now, IOutlet outlet, Seat? seat = null, FittedRules? rules = null)
    {
        _desk = new(outlet, plant, revision, now, seat, rules);
        _partners = new(_desk);
        _bulletin = new(_desk, _partners, () => ProtectionLeft(_latches!.Status(), _faults!.Status()));
        _faults = new(_desk, _bulletin);
        _bypasses = new(_desk, _bulletin);
        _lines = new(_desk, _faults, _bypasses);
        _clock = new(_desk, _faults);
        _lag = new(_faults);
        _modules = new(_desk, _faults);
        _quakes = new(_desk);
        _site = new(_desk, _faults, _modules, _bypasses, new(_desk, _quakes));
        _remote = new(_desk, _faults, _bypasses, _quakes);
        _remoteJournal = new(_desk);
        _railway = new(_desk, _remote, _quakes, _site);
        var orders = new OrderBook(outlet);
        _latches = new(_desk, orders, _bulletin);
        _resets = new(_desk, _latches, orders, _modules, _partners);
        _proofs = new(_desk, _latches, _faults);
        _lockouts = new(_desk, _latches, orders);
        _absence = new(_desk, _latches, orders, _faults);
        _outputs = new(_desk, _latches, orders, _faults, _modules, _proofs);
        _signals = new(_desk, orders);
        _fusion = new(_desk, _quakes, _site, _railway, _latches);
        _waits = new(_desk, _quakes, _latches);
        _episodes = new(_desk, _site, _latches, _fusion, _bypasses);
        _sharing = new(_desk, _partners, _latches, _resets, _lockouts, _bypasses, _proofs, _faults, _bulletin);
        _daily = new(_desk, _bulletin, Snapshot);
        _bypasses.Changed += Regroup;
        Adopt();
        if (memory is not null)
        {
            _quakes.Restore(memory.Quakes);
            _latches.Restore(memory, _quakes, _site);
            _lockouts.Merge(memory.Damage);
            _absence.Return();
            _bypasses.Merge(memory.Bypasses);
            _episodes.Restore(memory.Episode);
            _proofs.Restore(memory.ProofTests, memory.Commissioned);
        }
    }

    public void Apply(Input input, Moment now)
    {
        _desk.Now = now;
        try
        {
            _absence.Notice();
            Take(input);
        }
        finally
        {
            // A stop that was made before a bug tripped must be stored all the same.
            Remember();
        }
    }

    private void Take(Input input)
    {
        switch (input)
        {
            case ReportHeard heard:
                Hear(heard);
                break;
            case ModuleScanned scan:
                Scan(scan);
                break;
            case SamplesHeard packet when _site.Heard(packet):
                _fusion.Weigh();
                break;
            case StreamFailed failed:
                _site.Failed(failed);
                break;
            case RemoteHeard heard:
                Hear(heard);
                break;
            case Inputs.Tick:
                Tick();
                break;
            case LagMeasured lag:
                _lag.Measured(lag);
                break;
            case LineAlive alive:
                _lines.Alive(alive.Line);
                _clock.Compare(alive);
                break;
            case LineDown down:
                _lines.Down(down);
                break;
            case TelegramRejected rejected:
                _lines.Rejected(rejected);
                break;
            case ModuleFailed failed:
                _modules.Failed(failed);
                break;
            case SparePathTried tried:
                _modules.Tried(tried);
                break;
            case ResetAsked asked:
                _resets.Begin(asked, HasExpired(asked));
                break;
            case PersonRequest request:
                _desk.Outlet.Reply(request, HasExpired(request) ? ExpiringRequest.Expired : Grant(request));
                break;
            case DamageRead read:
                _lockouts.Lock(read);
                break;
            case PartnersRead read when _absence.Admit(read):
                _sharing.Take(read);
                _absence.Answered(read.AskedAt);
                break;
            case PartnersUnread unread:
                _absence.Answered(unread.AskedAt);
                break;
            case PlantRevised revised:
                Revise(revised);
                break;
            case NetworkChecked check when _desk.Plant.NetworkChecks.Any(known => known.Name == check.Name):
                _faults.Set(new(DeviceKind.Network, check.Name), check.Failure is not { } reason ? null : new(
                    $"The network device {check.Name} does not answer ({reason}).", $"ネットワーク機器 {check.Name} が応答しません（{reason}）。"));
                break;
            case ReportMade report:
                _bulletin.Add(Topic.Report, report.Id, report.Summary, report.Id);
                break;
            case PartReported part:
                _faults.Set(new(DeviceKind.Server, part.Part), part.Trouble);
                break;
        }
    }

    private void Remember()
    {
        if (_desk.MustRemember)
        {
            _remoteJournal.Flush();
            (_desk.MustRemember, _desk.MustShare) = (false, true);
            _desk.Outlet.Remember(new(_desk.Revision, _latches.Stored(), _quakes.Stored())
            {
                Cleared = _latches.Cleared(),
                Damage = _lockouts.All(),
                Bypasses = _bypasses.Changes(),
                Episode = _episodes.Stored(),
                ProofTests = _proofs.Results,
                Commissioned = _proofs.Commissioned,
            });
        }
    }

    public Snapshot Snapshot() => Snapshot(_latches.Status(), _faults.Status());

    private Snapshot Snapshot(EquipmentStatus[] equipment, FaultStatus[] faults) => new()
    {
        At = _desk.Now.Wall,
        Elapsed = _desk.Now.Elapsed,
        Revision = _desk.Revision,
        Plant = _desk.WholePlant,
        Partners = _partners.Status(),
        ForPartner = _desk.Seat is null ? null : _sharing.Own(),
        Equipment = equipment,
        Faults = faults,
        Lines = _lines.Status(),
        Modules = _modules.Status(),
        Seismometers = _site.Status(),
        RemoteStations = _remote.Status(),
        RemoteSources = _remote.Sources,
        VotesNeeded = _site.VotesNeeded,
        Earthquakes = _quakes.Status(),
        FloorGals = _fusion.FloorGals(),
        Waiting = _fusion.Waiting(),
        Refuted = _fusion.Refuted(),
        Bypasses = _bypasses.Status(),
        ProofTests = _proofs.Results,
        Commissioned = _proofs.Commissioned,
        ProtectionLeft = ProtectionLeft(equipment, faults),
        Advice = _advice,
        LagSeconds = _lag.Seconds,
    };

    private void Hear(ReportHeard heard)
    {
        var timing = _clock.Judge(heard);
        var (quake, fate) = _bypasses.Covers(DeviceKind.Line, heard.Line) ? (null, ReportFate.Bypassed) : _quakes.Take(heard.Report, timing);
        if (fate == ReportFate.Acted)
        {
            _fusion.Weigh();
        }

        // Only now, with the stops on their way, is there time for words.
        _lines.Heard(heard.Line, isNew: timing.IsLive);
        _clock.Report(heard, timing);
        ReportJournal.Record(_desk, heard, fate, quake, timing.JmaNow);
        _waits.Heard(quake);
    }

    private void Hear(RemoteHeard heard)
    {
        if (_remote.Heard(heard))
        {
            _fusion.Weigh();
        }

        _remote.Tell(heard);
        _remoteJournal.Heard(heard);
    }

    private void Scan(ModuleScanned scan)
    {
        if (!_modules.Scanned(scan))
        {
            return;
        }

        if (_site.Scanned(scan))
        {
            _fusion.Weigh();
        }

        _episodes.Scanned(scan);
        _outputs.Scanned(scan);
        _proofs.Advance();
        _resets.Advance();
    }

    private void Tick()
    {
        try
        {
            Watch();
        }
        finally
        {
            // A bug that trips every tick must not keep its own fault from being mailed.
            _bulletin.Tick();
        }
    }

    private void Watch()
    {
        _clock.Tick();
        _modules.Tick();
        _bypasses.Tick();
        _remote.Tick();
        if (_site.Tick() || _quakes.AnyStanding || _site.IsShaking)
        {
            _fusion.Weigh();
        }

        _quakes.Tick();
        _latches.Tick();
        _absence.Tick();
        _outputs.Tick();
        _resets.Advance();
        _proofs.Tick();
        _episodes.Tick();
        _waits.Tick();
        _lines.Tick();
        _partners.Tick(_faults);
        _faults.Tick();
        _signals.Update(_faults.Any, _latches.AnyEarthquakeStands, _fusion.Intensity());
        _daily.Tick();
    }

    // Damage is recorded however late it comes: that errs on the safe side.
    private bool HasExpired(ExpiringRequest request) => request is { AskedAt: { } askedAt } and not DamageFound
        && (_desk.Now.Elapsed - askedAt > ExpiringRequest.Life || _absence.MayHaveWaited(askedAt));

    private Text? Grant(PersonRequest request) => request switch
    {
        BypassAsked asked => _bypasses.Begin(asked),
        DamageFound found => _lockouts.Lock(found),
        ReleaseAsked asked => _lockouts.Release(asked),
        BypassEnded ended => _bypasses.End(ended),
        AcknowledgeAsked asked => _faults.Acknowledge(asked),
        ProofTestAsked asked => _proofs.Begin(asked, _latches.AnyEarthquakeStands),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private void Regroup()
    {
        _site.Regroup();
        _remote.Regroup();
        _latches.BeginRound();
        Array.ForEach(_latches.All, latch => latch.Bypassed = _bypasses.Covers(DeviceKind.Equipment, latch.Name));
    }

    private void Revise(PlantRevised revised)
    {
        // An output that came in mid-reset would get no run write, or be found at stop before the partner's. The revision is offered again.
        // It would also write the stops that are in doubt.
        if (_resets.IsUnderWay || _absence.HasDoubts)
        {
            return;
        }

        var key = new FaultKey(DeviceKind.Server, "plant");
        if (RevisionGuard.Conflicts(_desk.WholePlant, revised.Plant, _latches.Stored().Select(stop => stop.Equipment)) is [_, ..] conflicts)
        {
            var refusal = new Text(
                $"Revision {revised.Revision} is refused, and revision {_desk.Revision} stays in force.",
                $"第 {revised.Revision} 版は適用できません。第 {_desk.Revision} 版のまま運転します。");
            _faults.Raise(key, Text.Join([refusal, .. conflicts.Take(10)]));
            return;
        }

        _desk.Revise(revised.Plant, revised.Revision);
        _faults.Clear(key);
        Adopt();
        _fusion.Weigh();
    }

    private void Adopt()
    {
        _desk.Outlet.Adopt(_desk.Plant);
        _modules.Adopt();
        _latches.Adopt();
        _lockouts.Adopt();
        _outputs.Adopt();
        _signals.Adopt();
        _lines.Adopt();
        _site.Adopt();
        _remote.Adopt();
        _railway.Adopt();
        _quakes.Adopt();
        _faults.Adopt();
        _proofs.Adopt();
        _partners.Adopt(_faults);
        _sharing.Adopt();
        Regroup();
        _advice = _desk.Plant.Equipment.Count == 0 ? [] : [.. PlantAdvice.Warnings(_desk.WholePlant)];
        List<string> unwired = [.. _desk.Plant.Equipment.Zip(_desk.WholePlant.Equipment).Where(both => both.First.Outputs.Count == 0 && both.Second.Outputs.Count > 0).Select(both => both.First.Name)];
        _faults.Set(new(DeviceKind.Server, "node"), unwired.Count == 0 ? null : new(
            $"This server has no output for {Text.List(unwired).En}. Check --node against the plant's \"node\" keys.", $"このサーバには {Text.List(unwired).Ja} の出力がありません。--node と構成の node を確認してください。"));
        if (_desk.Plant.Equipment.Count == 0)
        {
            _faults.Raise(new(DeviceKind.Server, "plant"), new("No plant is described yet, so nothing is protected.", "構成がまだないため、何も保護されていません。"));
            return;
        }

        _desk.Record(EntryKind.Revision, "plant", new($"Revision {_desk.Revision} is in force.", $"第 {_desk.Revision} 版を適用しました。"));
    }

    private Text ProtectionLeft(EquipmentStatus[] equipment, FaultStatus[] faults)
    {
        Text[] doubt = Array.Exists(faults, FaultRanking.ImpairsDecision) ? [Verdict.DecisionInDoubt] : [];
        return Text.Join([.. doubt, _lines.Left(), _site.Left(), .. _remote.Left(), StopReach.Describe(equipment), .. Bypassed()]);
    }

    private IEnumerable<Text> Bypassed() => _bypasses.Status().Select(bypass => bypass.Device).ToList() is [_, ..] names
        ? [new($"Bypassed: {Text.List(names).En}.", $"バイパス中: {Text.List(names).Ja}。")]
        : [];
}
