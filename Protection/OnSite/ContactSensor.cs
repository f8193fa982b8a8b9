using TResq.Protection.Deciding;
using TResq.Protection.Description;
using TResq.Protection.Journal;
using TResq.Protection.Status;
using TResq.Protection.Supervising;
using TResq.Seismology;

namespace TResq.Protection.OnSite;

/// <summary>A seismometer that tells its level by contacts: what it has felt within the window, and whether it can be believed.</summary>
internal sealed class ContactSensor : ISensor
{
    // Contacts of one seismometer may move a poll or two apart.
    private const double DisorderSeconds = 0.5;

    private readonly Desk _desk;
    private readonly FaultBoard _faults;
    private readonly ModuleWatch _modules;
    private readonly Contact[] _contacts;
    private TimeSpan? _disorderSince;
    private bool _saysUnhealthy;

    public ContactSensor(Seismometer settings, Desk desk, FaultBoard faults, ModuleWatch modules)
    {
        (Settings, _desk, _faults, _modules) = (settings, desk, faults, modules);
        _contacts = [.. settings.Contacts.OrderBy(contact => contact.Gal).Select(contact => new Contact(contact))];
    }

    public Seismometer Settings { get; }

    /// <summary>Keeps the faults of a second wiring apart.</summary>
    public string Wiring { get; init; } = "";

    public Health Health { get; private set; }

    public TimeSpan LastFelt { get; private set; } = Moment.Never;

    public double Gal { get; private set; }

    public bool IsLost { get; private set; }

    public bool Feels => Gal > 0;

    public bool Adopts(Seismometer settings) => settings.SecondWiring is null
        && (Settings.Name, Settings.Module, Settings.HealthyInput) == (settings.Name, settings.Module, settings.HealthyInput) && Settings.Contacts.SequenceEqual(settings.Contacts);

    public void Write(Span<double> levels, double secondsSinceDetection)
    {
        (levels[Level.GroundGal], levels[Level.Pgv]) = (Gal, TaiseiEquations.OnSitePgv(Gal, secondsSinceDetection));
        for (var floor = 0; _desk.Plant.Method == Method.Adaptive && floor < _desk.Model.Curves.Length; floor++)
        {
            // At its top contact a seismometer agrees with any higher level that the others tell.
            levels[Level.Predicted(floor)] = Gal == _contacts[^1].Level.Gal ? double.PositiveInfinity : _desk.Model.Curves[floor].FloorGal(levels[Level.Pgv]);
            levels[Level.Near(floor)] = Gal == _contacts[^1].Level.Gal ? double.PositiveInfinity : _desk.Model.Curves[floor].FloorGal(TaiseiEquations.PgvFromPeak(Gal));
        }
    }

    public SeismometerStatus Status() => new(Settings.Name, Health, Gal);

    public bool Read(string module)
    {
        if (module != Settings.Module)
        {
            return false;
        }

        var (now, changed, allBelowClosed, disorder) = (_desk.Now, false, true, false);
        _saysUnhealthy = Settings.HealthyInput is { } healthy && _modules.Input(Settings.Module!, healthy) == false;
        foreach (var contact in _contacts)
        {
            var closed = _modules.Input(Settings.Module!, contact.Level.Input) == true;
            changed |= closed != contact.ClosedSince.HasValue;
            contact.ClosedSince = closed ? contact.ClosedSince ?? now.Elapsed : null;
            contact.Stuck = closed && now.SecondsSince(contact.ClosedSince!.Value) >= _desk.Plant.OnSite.StuckSeconds;
            disorder |= closed && !allBelowClosed;
            allBelowClosed &= closed;

            // A stuck contact is passed over, but those above it still count: a great earthquake holds the low ones for minutes.
            if (allBelowClosed && !contact.Stuck && !_saysUnhealthy)
            {
                contact.VotedAt = LastFelt = now.Elapsed;
            }
        }

        _disorderSince = disorder ? _disorderSince ?? now.Elapsed : null;
        Changed |= changed;
        return true;
    }

    public void Age()
    {
        var (module, stuck) = (_modules.HealthOf(Settings.Module!), false);
        Gal = 0;
        foreach (var contact in _contacts)
        {
            stuck |= contact.Stuck;
            Gal = _desk.Now.SecondsSince(contact.VotedAt) <= _desk.Plant.OnSite.WindowSeconds && !contact.Stuck && !_saysUnhealthy ? contact.Level.Gal : Gal;
        }

        IsLost = module == Health.Faulty || _saysUnhealthy;
        Health = module != Health.Sound ? module : stuck || _saysUnhealthy || IsDisordered ? Health.Faulty : Health.Sound;
    }

    public void Tell()
    {
        var name = Settings.Name;
        if (Changed)
        {
            Changed = false;
            double[] closed = [.. _contacts.Where(contact => contact.ClosedSince is not null).Select(contact => contact.Level.Gal)];
            var levels = string.Join(", ", closed);
            _desk.Record(EntryKind.Contacts, name, closed.Length > 0 ? new($"Closed: {levels} gal.", $"閉: {levels} gal。") : new("All open.", "すべて開。"), new { closed });
        }

        if (_modules.HealthOf(Settings.Module!) != Health.Sound)
        {
            return;
        }

        _faults.Set(new(DeviceKind.Seismometer, name, Wiring.Trim()), _saysUnhealthy
            ? new($"The health contact of {name} is open: the seismometer or its cable has failed.", $"{name} の正常接点が開いています。地震計かケーブルの故障です。")
            : null);
        _faults.Set(new(DeviceKind.Seismometer, name, "stuck" + Wiring), Array.Find(_contacts, contact => contact.Stuck) is { Level.Gal: var gal }
            ? new($"The {gal} gal contact of {name} is stuck closed.", $"{name} の {gal} gal 接点が閉じたままです。")
            : null);
        _faults.Set(new(DeviceKind.Seismometer, name, "order" + Wiring), IsDisordered
            ? new($"{name} shows a high level without the lower ones: a contact or its wire has failed.", $"{name} で下位の接点が開いたまま上位の接点が閉じています。接点か配線の故障です。")
            : null);
    }

    private bool Changed { get; set; }

    private bool IsDisordered => _disorderSince is { } since && _desk.Now.SecondsSince(since) >= DisorderSeconds;

    private sealed class Contact(LevelContact level)
    {
        public LevelContact Level => level;

        public TimeSpan? ClosedSince { get; set; }

        public TimeSpan VotedAt { get; set; } = Moment.Never;

        public bool Stuck { get; set; }
    }
}
