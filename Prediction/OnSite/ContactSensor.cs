using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Predicting;
using TResq.Protection.Deciding;
using TResq.Protection.Status;
using TResq.Protection.Supervising;
using TResq.Seismology;

namespace TResq.Prediction.OnSite;

/// <summary>A seismometer that tells its level by contacts: what it has felt within the window, and whether it can be believed.</summary>
internal sealed class ContactSensor : ISensor
{
    // Contacts of one seismometer may move a poll or two apart.
    private const double DisorderSeconds = 0.5;

    // A broken wire shows only while the ground shakes, so its fault outlasts the shaking.
    private const double DisorderFaultSeconds = 3600;

    // A great earthquake holds the low contacts for minutes.
    private const double LongQuakeFactor = 5;

    private readonly Desk _desk;
    private readonly FaultBoard _faults;
    private readonly ModuleWatch _modules;
    private readonly ContactJournal _journal;
    private readonly WatchedContact[] _contacts;
    private readonly bool[] _believed;
    private readonly ContactCourse _course;
    private readonly ContactRule _rule;
    private readonly SiteOutlook _outlook;
    private readonly TimeSpan _addedAt;
    private HeldLevels? _predicted;
    private PlantModel? _predictedFor;
    private double[] _levels = [];
    private TimeSpan _readAt = Moment.Never, _stirredAt = Moment.Never;
    private TimeSpan? _disorderSince;
    private bool _saysUnhealthy;
    private bool _isSeconded;
    private bool _hasClimbed;
    private bool _mustJournal;

    public ContactSensor(Seismometer settings, Desk desk, FaultBoard faults, ModuleWatch modules, SiteOutlook outlook)
    {
        (Settings, _desk, _faults, _modules, _outlook) = (settings, desk, faults, modules, outlook);
        _journal = new(desk, settings.Name);
        _contacts = [.. settings.Contacts.OrderBy(contact => contact.Gal).Select(contact => new WatchedContact(contact))];
        _believed = new bool[_contacts.Length];
        _course = new([.. _contacts.Select(contact => contact.Gal)]);
        _rule = new(_course);
        _addedAt = desk.Now.Elapsed;
    }

    public Seismometer Settings { get; }

    /// <summary>Keeps the faults of a second wiring apart.</summary>
    public string Wiring { get; init; } = "";

    public Health Health { get; private set; }

    public TimeSpan LastFelt { get; private set; } = Moment.Never;

    public double Gal { get; private set; }

    public bool IsLost { get; private set; }

    public bool Stirs => _desk.Now.SecondsSince(_stirredAt) <= _desk.Plant.OnSite.WindowSeconds;

    public bool Feels => Gal > 0;

    public double? CeilingGal { get; private set; }

    public bool IsListening => Health == Health.Sound && _desk.Now.SecondsSince(_readAt) <= ISensor.PromptSeconds;

    private bool IsDisordered => _disorderSince is { } since && _desk.Now.SecondsSince(since) >= DisorderSeconds;

    public bool Adopts(Seismometer settings) => settings.SecondWiring is null
        && (Settings.Name, Settings.Module, Settings.HealthyInput) == (settings.Name, settings.Module, settings.HealthyInput)
        && Settings.Contacts.SequenceEqual(settings.Contacts);

    public void Write(Span<double> levels, double secondsSinceDetection)
    {
        if (_predicted is not null && ReferenceEquals(_predictedFor, _desk.Model))
        {
            _predicted.CopyTo(levels, _desk.Now.Elapsed);
        }

        levels[Level.GroundGal] = Gal;
        levels[Level.Pgv] = TaiseiEquations.OnSitePgv(Gal, secondsSinceDetection);
    }

    public SeismometerStatus Status() => new(Settings.Name, Health, Gal);

    public bool Read(string module)
    {
        if (module != Settings.Module)
        {
            return false;
        }

        _saysUnhealthy = Settings.HealthyInput is { } healthy && _modules.Input(module, healthy) == false;
        ReadContacts(module);
        CheckStuck();
        Feel();
        if (_course.IsDue && _desk.Plant.Method == Method.Adaptive)
        {
            Predict();
        }

        _readAt = _desk.Now.Elapsed;
        return true;
    }

    public void Age(bool isSeconded)
    {
        var anyFaulty = false;
        _isSeconded = isSeconded;
        (Gal, CeilingGal) = (0, _contacts[0].Gal);
        for (var i = 0; i < _contacts.Length; i++)
        {
            var contact = _contacts[i];
            if (_desk.Now.SecondsSince(contact.FeltAt) <= _desk.Plant.OnSite.WindowSeconds && !contact.IsFaulty && !_saysUnhealthy)
            {
                Gal = contact.Gal;
                CeilingGal = i + 1 < _contacts.Length ? _contacts[i + 1].Gal : double.PositiveInfinity;
            }

            anyFaulty |= contact.IsFaulty;
        }

        var module = _modules.HealthOf(Settings.Module!);
        var isOverdue = module == Health.Starting && _desk.Now.SecondsSince(_addedAt) > ISensor.FirstWordSeconds;
        IsLost = module == Health.Faulty || isOverdue || _saysUnhealthy;
        Health = module == Health.Sound && (anyFaulty || _saysUnhealthy || IsDisordered) ? Health.Faulty : module;
    }

    public void Tell()
    {
        if (_mustJournal)
        {
            _mustJournal = !_journal.Write([.. _contacts.Where(contact => contact.IsClosed && !contact.Chatters).Select(contact => contact.Gal)]);
        }

        if (_modules.HealthOf(Settings.Module!) != Health.Sound)
        {
            return;
        }

        var name = Settings.Name;
        _faults.Set(new(DeviceKind.Seismometer, name, Wiring.Trim()), _saysUnhealthy
            ? new($"The health contact of {name} is open: the seismometer or its cable has failed.", $"{name} の正常接点が開いています。地震計かケーブルの故障です。")
            : null);
        _faults.Set(Key("stuck"), Array.Find(_contacts, contact => contact.IsStuck) is { } stuck
            ? new($"The {stuck.Gal} gal contact of {name} is stuck closed.", $"{name} の {stuck.Gal} gal 接点が閉じたままです。")
            : null);
        _faults.Set(Key("chatter"), Array.Find(_contacts, contact => contact.Chatters) is { } loose
            ? new($"The {loose.Gal} gal contact of {name} chatters, and is passed over.", $"{name} の {loose.Gal} gal 接点がチャタリングしているため、判定から外します。")
            : null);
        if (IsDisordered)
        {
            var message = new Text(
                $"{name} showed a high level without the lower ones: a contact or its wire has failed.",
                $"{name} で下位の接点が開いたまま上位の接点が閉じました。接点か配線の故障です。");
            _faults.Raise(Key("order"), message, DisorderFaultSeconds);
        }
        else if (Array.TrueForAll(_contacts, contact => contact.IsClosed))
        {
            _faults.Clear(Key("order"));
        }
    }

    private FaultKey Key(string aspect) => new(DeviceKind.Seismometer, Settings.Name, aspect + Wiring);

    private void ReadContacts(string module)
    {
        var now = _desk.Now;
        var lowestWasClosed = _contacts[0].IsClosed;
        foreach (var contact in _contacts)
        {
            var chattered = contact.Chatters;
            var moved = contact.Read(_modules.Input(module, contact.Input) == true, now);
            _mustJournal |= moved || chattered != contact.Chatters;
            _hasClimbed |= moved && contact.IsClosed && lowestWasClosed;
            foreach (var other in moved && !contact.Chatters ? _contacts : [])
            {
                if (other != contact || _isSeconded)
                {
                    other.ExcuseRestlessness(now);
                }
            }
        }

        _hasClimbed &= _contacts[0].IsClosed;
    }

    // A short circuit closes its contacts all at once, on one seismometer. An earthquake climbs them, on all.
    private void CheckStuck()
    {
        var limitSeconds = _desk.Plant.OnSite.StuckSeconds * (_hasClimbed && _isSeconded ? LongQuakeFactor : 1);
        var higherMovedAt = Moment.Never;
        for (var i = _contacts.Length - 1; i >= 0; i--)
        {
            var contact = _contacts[i];
            contact.CheckStuck(_desk.Now, higherMovedAt, limitSeconds);
            higherMovedAt = contact.MovedAt > higherMovedAt && !contact.Chatters ? contact.MovedAt : higherMovedAt;
        }
    }

    // A faulty contact is passed over, and those above it still count.
    private void Feel()
    {
        var (nextBelowClosed, allBelowClosed, disorder) = (true, true, false);
        for (var i = 0; i < _contacts.Length; i++)
        {
            var contact = _contacts[i];
            var stirs = contact.IsClosed && !contact.IsFaulty && !_saysUnhealthy;
            _stirredAt = stirs ? _desk.Now.Elapsed : _stirredAt;

            // A contact that closes over an open one may be a short circuit, so it needs a second seismometer's word.
            _believed[i] = stirs && (nextBelowClosed || _isSeconded);
            disorder |= contact.IsClosed && !allBelowClosed;
            nextBelowClosed = contact.IsClosed || contact.Chatters;
            allBelowClosed &= nextBelowClosed;
        }

        _disorderSince = disorder ? _disorderSince ?? _desk.Now.Elapsed : null;
        _course.Step(_desk.Now.Elapsed.TotalSeconds, _believed);
        for (var i = 0; i < _contacts.Length; i++)
        {
            if (_desk.Plant.Method == Method.Adaptive ? _course.Counts(i) : _believed[i])
            {
                _contacts[i].FeltAt = LastFelt = _desk.Now.Elapsed;
            }
        }
    }

    private void Predict()
    {
        var count = Level.Count(_desk.Plant.Floors.Count);
        if (_predicted is null || !ReferenceEquals(_predictedFor, _desk.Model))
        {
            (_predicted, _levels, _predictedFor) = (new(count), new double[count], _desk.Model);
        }

        _rule.Write(_levels, _desk.Model, _outlook.For(_course.Gal));
        _predicted.Add(_levels, _desk.Now.Elapsed, _desk.Now.After(_desk.Plant.OnSite.WindowSeconds));
    }
}
