using TResq.Contacts.Driving;
using TResq.Protection;
using TResq.Protection.Deciding;
using TResq.Protection.Description;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Latching;
using TResq.Protection.Outputs;
using TResq.Protection.Pairing;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Simulator.Faults;

/// <summary>The real decision and drivers, with a model of what the server puts around them: its loop, its disk and its database.</summary>
internal sealed class SimulatedServer(World world, string name) : IOutlet
{
    public const string Database = "database";
    public const double MostDiskSeconds = 0.008;

    private const double TickSeconds = 0.1, ExchangeSeconds = 0.2, FollowSeconds = 1;

    private readonly Timeline _time = world.Time;
    private readonly Dictionary<string, SimulatedLink> _links = [];
    private Decider? _decider;
    private StopMemory? _disk;
    private TimeSpan _startedAt;
    private double _diskBusyUntil;
    private int _revision = 1, _offered = 1;

    public string Name => name;

    /// <summary>By the name of a module, a line or a stream, or <see cref="Database"/>.</summary>
    public Dictionary<string, Route> Routes { get; } = world.Revisions[0].For(name).Modules.Select(module => module.Name).Concat(Layout.Lines)
        .Concat(world.Revisions[0].Seismometers.Where(meter => meter.Stream is not null).Select(meter => meter.Name)).Append(Database).ToDictionary(to => to, _ => new Route(world.Time));

    /// <summary>The two ways to each module that has a second address. Both also suffer what its route does.</summary>
    public Dictionary<string, Route[]> Cables { get; } = world.Revisions[0].For(name).Modules.Where(module => module.SecondAddress is not null)
        .ToDictionary(module => module.Name, _ => new Route[] { new(world.Time), new(world.Time) });

    /// <summary>Its share of the revision in force.</summary>
    public Plant Plant { get; private set; } = Plant.None;

    /// <summary>The faults that stand by this run's journal.</summary>
    public HashSet<(string Device, string Aspect)> Faults { get; } = [];

    public bool IsUp => _decider is not null;

    /// <summary>Infinity while it is down.</summary>
    public double UpSince => IsUp ? _startedAt.TotalSeconds : double.PositiveInfinity;

    public TimeSpan Elapsed => _time.Now - _startedAt;

    public TimeSpan BeatAt { get; private set; }

    public TimeSpan ClockError { get; set; }

    /// <summary>The input that it is working on, or did last.</summary>
    public Input? Input { get; private set; }

    private Moment Now => new(Elapsed, world.Wall + ClockError);

    public Snapshot Snapshot() => _decider!.Snapshot();

    public Route? CableInUse(string module) => _links.GetValueOrDefault(module)?.Cable;

    public void Start()
    {
        var (memory, connected) = (_disk, !Routes[Database].IsCut);
        _revision = memory?.Revision ?? _revision;
        if (connected)
        {
            memory = memory?.Less(Others().SelectMany(row => row.Shared.Cleared));
            var conflicts = RevisionGuard.Conflicts(world.Revisions[_revision - 1], world.Revisions[^1], memory?.Stops.Select(stop => stop.Equipment) ?? []);
            _revision = conflicts.Count == 0 ? world.Revisions.Count : _revision;
        }

        world.Trace?.Invoke(name, $"starts at revision {_revision}, remembering the stops of [{string.Join(", ", memory?.Stops.Select(stop => stop.Equipment) ?? [])}]");
        (_startedAt, BeatAt, Input, _offered) = (_time.Now, TimeSpan.Zero, null, _revision);
        var run = _decider = new(world.Revisions[_revision - 1], _revision, memory, Now, this, world.Topology == Topology.Alone ? null : new(name, ++world.Runs));
        Every(run, TickSeconds, () =>
        {
            Apply(Tick.Instance);
            BeatAt = Elapsed;
        });
        Every(run, FollowSeconds, Follow);
        if (world.Topology != Topology.Alone)
        {
            Later(run, _time.Between(0, ExchangeSeconds), () => Exchange(run));
        }
    }

    public void Crash()
    {
        world.Trace?.Invoke(name, "crashes");
        _decider = null;
        foreach (var link in _links.Values)
        {
            link.End();
        }

        _links.Clear();
        Faults.Clear();
        world.Tell(checker => checker.Crashed(this));
    }

    public void Apply(Input input)
    {
        Input = input;
        _decider?.Apply(input, Now);
    }

    void IOutlet.Adopt(Plant plant)
    {
        (Plant, _revision) = (plant, (Input as PlantRevised)?.Revision ?? _revision);
        foreach (var plan in ModulePlan.Of(plant))
        {
            if (_links.TryGetValue(plan.Module.Name, out var link))
            {
                link.Adopt(plan);
            }
            else
            {
                _links[plan.Module.Name] = link = new(this, world.Modules[plan.Module.Name], _time, plan, Post);
            }

            _time.After(0, link.Tend);
        }

        world.Tell(checker => checker.Adopted(this));
    }

    void IOutlet.Order(ModuleOrders orders)
    {
        if (orders.Coils[0].Kind != OrderKind.Signal)
        {
            world.Trace?.Invoke(name, $"orders {orders.Module}: {string.Join(", ", orders.Coils.Select(order => $"{order.Kind} {order.Coil}"))}");
        }

        _links[orders.Module].Order(orders);
    }

    void IOutlet.Record(JournalEntry entry)
    {
        world.Trace?.Invoke(name, $"journal: {entry.Kind} {entry.Subject}: {entry.Message.En}");
        if (entry.Details is FaultKey key)
        {
            _ = entry.Kind == EntryKind.Fault ? Faults.Add((key.Device, key.Aspect)) : Faults.Remove((key.Device, key.Aspect));
        }

        world.Tell(checker => checker.Recorded(this, entry));
    }

    void IOutlet.Notify(Notice notice)
    {
        world.Trace?.Invoke(name, $"mails \"{notice.Subject.En}\"");
        world.Tell(checker => checker.Mailed(this, notice));
    }

    void IOutlet.Remember(StopMemory memory)
    {
        var run = _decider;
        _time.At(_diskBusyUntil = Math.Max(_diskBusyUntil, _time.Seconds + _time.Between(0.001, MostDiskSeconds)), () => _disk = run == _decider ? memory : _disk);
    }

    void IOutlet.Answer(ResetAsked asked, ResetOutcome outcome) => world.Tell(checker => checker.Answered(this, asked, outcome));

    void IOutlet.Reply(PersonRequest request, Text? refusal) => world.Trace?.Invoke(name, refusal is null ? "grants it" : $"refuses: {refusal.En}");

    // Scans wait in a queue for the decision, so an order or another input may overtake them.
    private void Post(Input input) => Later(_decider, 0.0005, () => Apply(input));

    private void Later(Decider? run, double seconds, Action action) => _time.After(seconds, () =>
    {
        if (run is not null && run == _decider)
        {
            action();
        }
    });

    private void Every(Decider run, double seconds, Action action)
    {
        Action again = null!;
        _time.After(_time.Between(0, seconds), again = () =>
        {
            if (run == _decider)
            {
                action();
                _time.After(seconds, again);
            }
        });
    }

    private void Follow()
    {
        foreach (var line in Layout.Lines.Where(line => !Routes[line].IsCut))
        {
            Apply(new LineAlive(line));
        }

        _offered = Routes[Database].IsCut ? _offered : world.Revisions.Count;
        if (_offered > _revision)
        {
            Apply(new PlantRevised(world.Revisions[_offered - 1], _offered));
        }
    }

    private NodeState[] Others() => [.. world.Rows.Values.Where(row => row.Node != name)];

    // The write and the read may each be slow or fail, and a write that has left lands even after a crash.
    private void Exchange(Decider run)
    {
        var route = Routes[Database];
        void Again() => Later(run, ExchangeSeconds, () => Exchange(run));
        if (route.IsCut)
        {
            Again();
            return;
        }

        var own = run.Snapshot().ForPartner!;
        _time.After(route.Delay(), () =>
        {
            world.Rows[name] = own;
            var read = new PartnersRead(Others());
            Later(run, 4 * route.Delay(), () =>
            {
                if (!route.IsCut)
                {
                    Apply(read);
                }

                Again();
            });
        });
    }
}
