using TResq.Contacts.Driving;
using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Journal;
using TResq.Protection.Pairing;
using TResq.Protection.Status;
using TResq.Protection.Stopping;
using TResq.Protection.Supervising;

namespace TResq.Simulator.Faults;

/// <summary>The real decision and drivers, with a model of what the server puts around them: its loop, its disk and its database.</summary>
internal sealed class SimulatedServer(World world, string name) : IOutlet
{
    public const string Database = "database";
    public const double MostDiskSeconds = 0.008;

    /// <summary>After a pause, the modules' thread may run for this long before the decision's does.</summary>
    public const double MostWakingSeconds = 0.01;

    private const double ExchangeSeconds = 0.2, FollowSeconds = 1;

    private readonly Timeline _time = world.Time;
    private readonly Dictionary<string, SimulatedLink> _links = [];
    private readonly Dictionary<Input, Input> _asked = new(ReferenceEqualityComparer.Instance);
    private readonly List<Action> _suspended = [];
    private Decider? _decider;
    private SimulatedLoop? _loop;
    private double _resumedAt = double.NegativeInfinity;
    private double _awayAt = double.PositiveInfinity;
    private (double Seconds, double Until) _slowTicks = (0, double.NegativeInfinity);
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

    /// <summary>Its whole process stands still, as in a virtual machine that is being moved.</summary>
    public bool IsPaused { get; private set; }

    public bool IsAwake => IsUp && !IsPaused;

    /// <summary>Infinity while it is down or paused.</summary>
    public double AwakeSince => IsPaused ? double.PositiveInfinity : Math.Max(UpSince, _resumedAt);

    /// <summary>Since its crash or pause. Infinity while it is awake.</summary>
    public double AwaySince => IsAwake ? double.PositiveInfinity : _awayAt;

    /// <summary>Since when it has been awake with quick ticks. This lies ahead while they are slow.</summary>
    public double QuickSince => Math.Max(AwakeSince, _slowTicks.Until + SimulatedLoop.MostTickSeconds);

    /// <summary>When the oldest input that waits has come. Infinity where none waits.</summary>
    public double WaitingSince => _loop?.WaitingSince ?? double.PositiveInfinity;

    public TimeSpan Elapsed => _time.Now - _startedAt;

    public TimeSpan BeatAt { get; private set; }

    public TimeSpan ClockError { get; set; }

    /// <summary>The input that it is working on, or did last.</summary>
    public Input? Input { get; private set; }

    public Moment Now => new(Elapsed, world.Wall + ClockError);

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
        else if (memory is not null)
        {
            memory = memory with { MayBeReset = world.Topology != Topology.Alone };
        }

        world.Trace?.Invoke(name, $"starts at revision {_revision}, remembering the stops of [{string.Join(", ", memory?.Stops.Select(stop => stop.Equipment) ?? [])}]");
        (_startedAt, BeatAt, Input, _offered) = (_time.Now, TimeSpan.Zero, null, _revision);
        var run = _decider = new(world.Revisions[_revision - 1], _revision, memory, Now, this, world.Topology == Topology.Alone ? null : new(name, ++world.Runs));
        _loop = new(_time, Tick);
        world.Tell(checker => checker.Returned(this));
        Every(run, FollowSeconds, Follow);
        if (world.Topology != Topology.Alone)
        {
            Later(run, _time.Between(0, ExchangeSeconds), () => Exchange(run));
        }
    }

    public void Crash()
    {
        world.Trace?.Invoke(name, "crashes");
        _awayAt = Math.Min(AwaySince, _time.Seconds);
        _decider = null;
        _loop?.End();
        _loop = null;
        IsPaused = false;
        _suspended.Clear();
        foreach (var link in _links.Values)
        {
            link.End();
        }

        _links.Clear();
        Faults.Clear();
        world.Tell(checker => checker.Crashed(this));
    }

    public void Pause(double seconds)
    {
        world.Trace?.Invoke(name, $"is paused until {_time.Seconds + seconds:F4}");
        _awayAt = _time.Seconds;
        IsPaused = true;
        _loop!.Suspend(seconds + (_time.Chance(0.5) ? _time.Between(0, MostWakingSeconds) : 0));
        var run = _decider;
        _time.After(seconds, () =>
        {
            if (run == _decider)
            {
                Resume();
            }
        });
    }

    public void SlowTicks(double eachSeconds, double seconds)
    {
        world.Trace?.Invoke(name, $"takes {eachSeconds * 1000:F0} ms for each tick until {_time.Seconds + seconds:F4}");
        _slowTicks = (eachSeconds, Math.Max(_slowTicks.Until, _time.Seconds + seconds));
    }

    /// <summary>What reaches a paused server waits in its sockets.</summary>
    public void WhenAwake(Action action)
    {
        if (IsPaused)
        {
            _suspended.Add(action);
        }
        else
        {
            action();
        }
    }

    /// <summary>Does the work on the decision's thread, after the inputs that wait.</summary>
    public void InTurn(Action work) => _loop?.Post(work);

    /// <summary>Queues the input. <paramref name="taking"/> is called just before the decision takes it.</summary>
    public void Post(Input input, Action? taking = null) => InTurn(() =>
    {
        taking?.Invoke();
        Apply(input);
    });

    /// <summary>Queues a person's request, which names equipment by its first name.</summary>
    public void Ask(Input request) => InTurn(() =>
    {
        var present = Names.In(Plant, request);
        _asked[present] = request;
        world.Tell(checker => checker.Asked(this, request));
        Apply(present);
    });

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
                _links[plan.Module.Name] = link = new(this, world.Modules[plan.Module.Name], _time, plan, Report);
            }

            _time.After(0, link.Tend);
        }

        world.Tell(checker => checker.Adopted(this));
    }

    void IOutlet.Order(DeviceOrders orders)
    {
        if (orders.Channels[0].Kind != OrderKind.Signal)
        {
            world.Trace?.Invoke(name, $"orders {orders.Device}: {string.Join(", ", orders.Channels.Select(order => $"{order.Kind} {order.Channel}"))}");
        }

        _links[orders.Device].Order(orders);
    }

    void IOutlet.Record(JournalEntry entry)
    {
        world.Trace?.Invoke(name, $"journal: {entry.Kind} {entry.Subject}: {entry.Message.En}");
        if (entry.Details is FaultKey key)
        {
            var fault = (Names.First(key.Device), key.Aspect);
            _ = entry.Kind == EntryKind.Fault ? Faults.Add(fault) : Faults.Remove(fault);
        }

        var byFirstName = entry with { Subject = Names.First(entry.Subject) };
        world.Tell(checker => checker.Recorded(this, byFirstName));
    }

    void IOutlet.Notify(Notice notice)
    {
        world.Trace?.Invoke(name, $"mails \"{notice.Subject.En}\"");
        world.Tell(checker => checker.Mailed(this, notice));
    }

    void IOutlet.Remember(StopMemory memory)
    {
        var run = _decider;

        // The delay is drawn from the time alone, so that storing once more or less changes no other draw.
        var delay = new Timeline((int)_time.Now.Ticks).Between(0.001, MostDiskSeconds);
        _time.At(_diskBusyUntil = Math.Max(_diskBusyUntil, _time.Seconds + delay), () => _disk = run == _decider ? memory : _disk);
    }

    void IOutlet.Answer(ResetAsked asked, ResetOutcome outcome) =>
        world.Tell(checker => checker.Answered(this, (ResetAsked)_asked.GetValueOrDefault(asked, asked), Names.First(outcome)));

    void IOutlet.Reply(PersonRequest request, Text? refusal) => world.Trace?.Invoke(name, refusal is null ? "grants it" : $"refuses: {refusal.En}");

    private void Apply(Input input)
    {
        Input = input;
        _decider!.Apply(input, Now);
    }

    private double Tick()
    {
        Apply(Protection.Inputs.Tick.Instance);
        var hadLapsed = Elapsed - BeatAt >= ModuleDriver.BeatLife;
        BeatAt = Elapsed;
        if (hadLapsed)
        {
            // A driver without beats asks for no time to be woken at. The real thread looks every 20 ms.
            TendLinks();
        }

        return _time.Seconds < _slowTicks.Until ? _slowTicks.Seconds : 0;
    }

    private void Resume()
    {
        world.Trace?.Invoke(name, "goes on");
        IsPaused = false;
        _resumedAt = _time.Seconds;
        world.Tell(checker => checker.Returned(this));
        Action[] waited = [.. _suspended];
        _suspended.Clear();
        Array.ForEach(waited, action => action());
        TendLinks();
    }

    private void TendLinks()
    {
        foreach (var link in _links.Values)
        {
            link.Tend();
        }
    }

    // Scans wait in a queue for the decision, so an order or another input may overtake them.
    private void Report(Input input) => Later(_decider, 0.0005, () => Post(input));

    private void Later(Decider? run, double seconds, Action action) => _time.After(seconds, () =>
    {
        if (run is not null && run == _decider)
        {
            WhenAwake(action);
        }
    });

    private void Every(Decider run, double seconds, Action action)
    {
        void Again()
        {
            action();
            Later(run, seconds, Again);
        }

        Later(run, _time.Between(0, seconds), Again);
    }

    private void Follow()
    {
        foreach (var line in Layout.Lines.Where(line => !Routes[line].IsCut))
        {
            Post(new LineAlive(line));
        }

        _offered = Routes[Database].IsCut ? _offered : world.Revisions.Count;
        if (_offered > _revision)
        {
            Post(new PlantRevised(world.Revisions[_offered - 1], _offered));
        }
    }

    private NodeState[] Others() => [.. world.Rows.Values.Where(row => row.Node != name)];

    // The write and the read may each be slow or fail, and a write that has left lands even after a crash.
    private void Exchange(Decider run)
    {
        var route = Routes[Database];
        void Again() => Later(run, ExchangeSeconds, () => Exchange(run));
        var askedAt = Elapsed;
        if (route.IsCut)
        {
            if (world.DatabaseRefuses)
            {
                Post(new PartnersUnread(askedAt));
            }

            Again();
            return;
        }

        var own = run.Snapshot().ForPartner!;
        _time.After(route.Delay(), () =>
        {
            world.Rows[name] = own;
            var read = new PartnersRead(Others()) { AskedAt = askedAt };
            Later(run, 4 * route.Delay(), () =>
            {
                if (!route.IsCut)
                {
                    Post(read);
                }

                Again();
            });
        });
    }
}
