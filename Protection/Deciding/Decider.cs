using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Prediction.Methods;
using TResq.Prediction.OnSite;
using TResq.Prediction.Remote;
using TResq.Prediction.Rules;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Operating;
using TResq.Protection.Pairing;
using TResq.Protection.Status;
using TResq.Protection.Stopping;
using TResq.Protection.Supervising;

namespace TResq.Protection.Deciding;

/// <summary>The decision: a function of its state, one input and the time. One thread owns it.</summary>
internal sealed class Decider
{
    private readonly Desk _desk;
    private readonly NoticeQueue _notices;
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
    private readonly StopInterlock _interlock;
    private readonly InterlockJournal _interlockJournal;
    private readonly EquipmentStatuses _statuses;
    private readonly PersonRequests _requests;
    private readonly StateStore _store;
    private readonly OutputFaults _outputs;
    private readonly Signals _signals;
    private readonly Fusion _fusion;
    private readonly WaitJournal _waits;
    private readonly EarthquakeMarker _marker;
    private readonly ProofTests _proofs;
    private readonly PartnerWatch _partners;
    private readonly Sharing _sharing;
    private readonly DailyNotice _daily;
    private IReadOnlyList<Problem> _advice = [];

    public Decider(Plant plant, int revision, StopMemory? memory, Moment now, IOutlet outlet, NodeIdentity? identity = null, FittedRules? rules = null)
    {
        _desk = new(outlet, plant, revision, now, identity, rules);
        _partners = new(_desk);
        _notices = new(_desk, _partners, () => ProtectionLeft(_statuses!.All(), _faults!.Status()));
        _faults = new(_desk, _notices);
        _modules = new(_desk, _faults);
        var host = new InterlockHost(_desk, _modules, _partners);
        _interlock = new(host, _desk.Ids, isPaired: identity is not null);
        _lines = new(_desk, _faults, _interlock);
        _clock = new(_desk, _faults);
        _lag = new(_faults);
        _quakes = new(_desk);
        _site = new(_desk, _faults, _modules, _interlock, new(_desk, _quakes));
        _remote = new(_desk, _faults, _interlock, _quakes);
        _remoteJournal = new(_desk);
        _railway = new(_desk, _remote, _quakes, _site);
        _proofs = new(_desk, _interlock, _faults);
        _statuses = new(_desk, _interlock, _proofs);
        _interlockJournal = new(_desk, _notices, _faults, _statuses);
        _requests = new(_desk, _interlock, _faults, _proofs);
        _outputs = new(_desk, _interlock, _faults);
        _signals = new(_desk, _interlock);
        _fusion = new(_desk, _quakes, _site, _railway, _interlock);
        _waits = new(_desk, _quakes, _interlock);
        _marker = new(_desk, _site, _interlock, _fusion);
        _sharing = new(_desk, _partners, _interlock, _proofs, _faults, _notices);
        _daily = new(_desk, _notices, Snapshot);
        _store = new(_desk, _interlock, _quakes, _site, _marker, _proofs, _notices);
        host.Happened += Follow;
        Adopt();
        _store.Restore(memory);
    }

    public void Apply(Input input, Moment now)
    {
        _desk.Now = now;
        try
        {
            _interlock.Wake();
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
                _requests.Reset(asked);
                break;
            case PersonRequest request:
                _requests.Answer(request);
                break;
            case DamageRead read:
                _requests.LockOut(read);
                break;
            case PartnersRead read:
                _sharing.Take(read);
                break;
            case PartnersUnread unread:
                _interlock.PartnersAnswered(unread.AskedAt);
                break;
            case PlantRevised revised:
                Revise(revised);
                break;
            case NetworkChecked check when _desk.Plant.NetworkChecks.Any(known => known.Name == check.Name):
                _faults.Set(new(DeviceKind.Network, check.Name), check.Failure is not { } reason ? null : new(
                    $"The network device {check.Name} does not answer ({reason}).", $"ネットワーク機器 {check.Name} が応答しません（{reason}）。"));
                break;
            case ReportMade report:
                _notices.Add(Topic.Report, report.Id, report.Summary, report.Id);
                break;
            case PartReported part:
                _faults.Set(new(DeviceKind.Server, part.Part), part.Trouble);
                break;
        }
    }

    private void Remember()
    {
        if (_store.IsBehind)
        {
            _remoteJournal.Flush();
            _store.Store();
        }
    }

    private void Follow(InterlockEvent happened)
    {
        _interlockJournal.Tell(happened);
        if (happened is BypassesChanged)
        {
            Regroup();
        }
        else if (happened is StopMissed missed)
        {
            _proofs.NoteMissedStop(missed);
        }
    }

    public Snapshot Snapshot() => Snapshot(_statuses.All(), _faults.Status());

    private Snapshot Snapshot(EquipmentStatus[] equipment, FaultStatus[] faults) => new()
    {
        At = _desk.Now.Wall,
        Elapsed = _desk.Now.Elapsed,
        Revision = _desk.Revision,
        Plant = _desk.WholePlant,
        Partners = _partners.Status(),
        ForPartner = _desk.Identity is null ? null : _sharing.Own(),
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
        Bypasses = _interlock.StandingBypasses(),
        ProofTests = _proofs.Results,
        Commissioned = _proofs.Commissioned,
        ProtectionLeft = ProtectionLeft(equipment, faults),
        Advice = _advice,
        LagSeconds = _lag.Seconds,
    };

    private void Hear(ReportHeard heard)
    {
        var timing = _clock.Judge(heard);
        var (quake, fate) = _interlock.IsBypassed(DeviceKind.Line, heard.Line) ? (null, ReportFate.Bypassed) : _quakes.Take(heard.Report, timing);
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

        _marker.Scanned(scan);
        _outputs.Scanned(scan);
        _proofs.Advance();
        _interlock.AdvanceResets();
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
            _notices.Tick();
        }
    }

    private void Watch()
    {
        _clock.Tick();
        _modules.Tick();
        _interlock.ExpireBypasses();
        _remote.Tick();
        if (_site.Tick() || _quakes.AnyStanding || _site.IsShaking)
        {
            _fusion.Weigh();
        }

        _quakes.Tick();
        _interlock.Tick();
        _proofs.Tick();
        _marker.Tick();
        _waits.Tick();
        _lines.Tick();
        _partners.Tick(_faults);
        _faults.Tick();
        _signals.Update(_faults.Any, _interlock.AnyCauseStands, _fusion.Intensity());
        _daily.Tick();
    }

    private void Regroup()
    {
        _site.Regroup();
        _remote.Regroup();
    }

    private void Revise(PlantRevised revised)
    {
        // The revision is offered again. An output that came in during the partner's reset would be found at stop.
        var partnerResets = _partners.Present.Any(partner => partner.Pulse.Revision != _desk.Revision && partner.Shared.Resetting.Count > 0);
        if (_interlock.IsUnsettled || partnerResets)
        {
            return;
        }

        var key = new FaultKey(DeviceKind.Server, "plant");
        if (RevisionGuard.Conflicts(_desk.WholePlant, revised.Plant, _interlock.Latches.Where(latch => latch.State != LatchState.Running).Select(latch => latch.Equipment)) is [_, ..] conflicts)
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
        _interlock.Adopt(WiringOfPlant.Of(_desk.Plant, _desk.WholePlant));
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
        Text[] doubt = Array.Exists(faults, FaultRanking.ImpairsDecision) ? [ProtectionVerdict.DecisionInDoubt] : [];
        return Text.Join([.. doubt, _lines.Left(), _site.Left(), .. _remote.Left(), StopReach.Describe(equipment), .. Bypassed()]);
    }

    private IEnumerable<Text> Bypassed() => _interlock.StandingBypasses().Select(bypass => bypass.Device).ToList() is [_, ..] names
        ? [new($"Bypassed: {Text.List(names).En}.", $"バイパス中: {Text.List(names).Ja}。")]
        : [];
}
