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

/// <summary>The state of one piece of equipment.</summary>
internal sealed class Latch
{
    private EquipmentStatus? _status;

    public required Equipment Settings { get; set; }

    public string Name => Settings.Name;

    public OutputLatch[] Outputs { get; set; } = [];

    public LatchState State { get; set; }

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

    public Cause? StandingCause(Moment now) => Causes.FirstOrDefault(cause => cause.Stands(now));

    /// <summary>The same object for as long as nothing changes, so that a snapshot of a large plant is cheap.</summary>
    public EquipmentStatus Status()
    {
        var state = State == LatchState.Running ? EquipmentState.Running : EquipmentState.Stopped;
        var same = _status is { } old && ReferenceEquals(old.Settings, Settings) && (old.State, old.StoppedAt, old.CauseStands) == (state, StoppedAt, Causes.Count > 0);
        for (var i = 0; same && i < Outputs.Length; i++)
        {
            same = _status!.Outputs[i] == Outputs[i].Status();
        }

        return same ? _status! : _status = new(Settings, state, StoppedAt, Reason, Causes.Count > 0, [.. Outputs.Select(output => output.Status())]);
    }
}
