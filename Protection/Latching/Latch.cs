using TResq.Protection.Deciding;
using TResq.Protection.Description;
using TResq.Protection.Outputs;
using TResq.Protection.Status;

namespace TResq.Protection.Latching;

internal enum LatchState
{
    Running,
    Stopped,

    /// <summary>Still stopped, and no longer held, until the partner has let go too.</summary>
    Agreeing,

    /// <summary>Still stopped, with run writes on their way.</summary>
    Resetting,
}

/// <summary>Why a stop is latched but not written for the moment. See <see cref="Pairing.Absence"/>.</summary>
internal enum Doubt
{
    None,
    AfterPause,
    AfterRestart,
}

/// <summary>The state of one piece of equipment.</summary>
internal sealed class Latch : IIdentified
{
    private EquipmentStatus? _status;

    public required Equipment Settings { get; set; }

    public string Name => Settings.Name;

    string IIdentified.Equipment => Name;

    public IReadOnlyList<string> Coils { get; set; } = [];

    public OutputLatch[] Outputs { get; set; } = [];

    /// <summary>Setting it ends any doubt.</summary>
    public LatchState State { get; set => (field, Doubt) = (value, Doubt.None); }

    public Doubt Doubt { get; private set; }

    /// <summary>What locks it out of every reset, oldest first.</summary>
    public IReadOnlyList<Damage> Damage { get; set; } = [];

    public DateTimeOffset? StoppedAt { get; set; }

    public StopIds Ids { get; } = new();

    public TimeSpan ReleasedAt { get; set; }

    /// <summary>When a reset last let it run; null where none has since the start.</summary>
    public TimeSpan? RanAt { get; set; }

    /// <summary>No earthquake stops it.</summary>
    public bool Bypassed { get; set; }

    /// <summary>Frozen until the reset.</summary>
    public StopReason? Reason { get; set; }

    /// <summary>The earthquakes that have called for this stop and have not ended.</summary>
    public HashSet<Cause> Causes { get; } = [];

    /// <summary>Counts stops and resets, so that a reset knows when another has overtaken it.</summary>
    public int Turn { get; set; }

    /// <summary>Of stopped equipment: its pulse and its earthquakes are over, and nothing has kept people from starting it again.</summary>
    public bool WantsNewPulse(Moment now) => Array.Exists(Outputs, static output => output.Commanded == Position.Run) && StandingCause(now) is null;

    public void Hold(OrderBook orders)
    {
        (State, Turn) = (LatchState.Stopped, Turn + 1);
        foreach (var output in Outputs)
        {
            output.Hold(orders);
        }
    }

    /// <summary>Stops writing what a reset on the partner could have ended: a shared coil, or any pulse.</summary>
    public void Suspend(Doubt doubt, Plant plant, OrderBook orders)
    {
        foreach (var output in Outputs.Where(output => output.Commanded == Position.Stop))
        {
            var isShared = plant.Modules.First(module => module.Name == output.Settings.Module).Node is null;
            if (isShared || output.Settings.PulseSeconds is not null)
            {
                output.Leave(orders);
                Doubt = doubt;
            }
        }
    }

    public void Resume(OrderBook orders)
    {
        Doubt = Doubt.None;
        foreach (var output in Outputs.Where(output => output.Commanded is null))
        {
            output.Hold(orders);
        }
    }

    /// <summary>After a pause, the earthquakes that it was stopped for may only seem to go on, their end being unread.</summary>
    public bool DoubtIsEndedBy(Demand demand) => Doubt switch
    {
        Doubt.None => false,
        Doubt.AfterPause => (demand.Heard is { } heard && !Causes.Contains(heard)) || (demand.Felt is { } felt && !Causes.Contains(felt)),
        _ => true,
    };

    public Cause? StandingCause(Moment now) => Causes.FirstOrDefault(cause => cause.Stands(now));

    /// <summary>The same object for as long as nothing changes, so that a snapshot of a large plant is cheap.</summary>
    public EquipmentStatus Status()
    {
        var state = State == LatchState.Running ? EquipmentState.Running : EquipmentState.Stopped;
        var same = _status is { } old && ReferenceEquals(old.Settings, Settings) && (old.State, old.StoppedAt, old.CauseStands) == (state, StoppedAt, Causes.Count > 0);
        long? stop = State == LatchState.Running ? null : Ids.Latest;
        same = same && _status!.Stop == stop && ReferenceEquals(_status.Damage, Damage);
        for (var i = 0; same && i < Outputs.Length; i++)
        {
            same = _status!.Outputs[i] == Outputs[i].Status();
        }

        return same ? _status! : _status = new(Settings, state, StoppedAt, Reason, Causes.Count > 0, [.. Outputs.Select(output => output.Status())])
        {
            Stop = stop,
            Damage = Damage,
        };
    }
}
