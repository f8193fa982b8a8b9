using TResq.Analysis.Replaying;
using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Protection.Journal;
using TResq.Seismology;

namespace TResq.Analysis.Aftermath;

/// <summary>
/// How one piece of equipment fared. With no verdict, it was stopped already, the evidence cannot tell, or it is too
/// early to say.
/// </summary>
public sealed record EquipmentReport(
    string Name,
    string Floor,
    string Group,
    double LimitGal,
    double? FloorGal,
    IntensityClass? Class,
    ShakingSource Source,
    bool NeedsInspection
)
{
    public DateTimeOffset? StoppedAt { get; init; }

    public StopCause? Cause { get; init; }

    public bool WasStoppedBefore { get; init; }

    /// <summary>From the stop until its floor reached the limit; negative for a stop that came after that.</summary>
    public double? WarningSeconds { get; init; }

    /// <summary>
    /// How long it needs from its stop to a safe state. With less warning than that, the stop is late.
    /// </summary>
    public double? SecondsToSafe { get; init; }

    /// <summary>For a late stop, how much earlier it had to come.</summary>
    public double? ShortSeconds { get; init; }

    public StopVerdict? Verdict { get; init; }

    /// <summary>The evidence does not show whether, or when, its floor reached the limit.</summary>
    public bool CannotTell { get; init; }

    /// <summary>
    /// The floor reached at least <see cref="FloorGal"/> and <see cref="Class"/>, and may have reached more.
    /// </summary>
    public bool IsLowerBound { get; init; }

    /// <summary>The evidence of its floor is incomplete.</summary>
    public bool IsIncomplete { get; init; }

    /// <summary>The class under which its inspection counts in the safety score. With null it counts in none.</summary>
    public IntensityClass? ScoredClass { get; init; }

    public static EquipmentReport Of(
        Equipment equipment,
        FloorExperience floor,
        Timed<MadeStop>? stop,
        bool wasStoppedBefore,
        bool hasEnded
    )
    {
        // While it lasts, no shaking is known to have stayed under anything.
        var needsInspection = !hasEnded || floor.MostGal >= (equipment.InspectionGal ?? equipment.LimitGal);
        var group = equipment.Group ?? equipment.Name;
        var report = new EquipmentReport(
            equipment.Name,
            equipment.Floor,
            group,
            equipment.LimitGal,
            floor.Gal,
            floor.Class,
            floor.Source,
            needsInspection
        )
        {
            StoppedAt = stop?.At,
            Cause = stop?.What.Reason.Cause,
            WasStoppedBefore = wasStoppedBefore,
            SecondsToSafe = equipment.SecondsToSafe,
            IsLowerBound = floor.IsLowerBound,
            IsIncomplete = floor.IsIncomplete,
        };
        return (wasStoppedBefore, floor.Reached(equipment.LimitGal)) switch
        {
            (true, _) => report,
            (_, { } reachedAt) => report.OverLimit(reachedAt, floor.LostAt),
            _ => hasEnded ? report.UnderLimit(floor.MostGal) : report,
        };
    }

    private EquipmentReport UnderLimit(double mostGal) =>
        this switch
        {
            _ when mostGal >= LimitGal => this with { CannotTell = true },
            { StoppedAt: null } => this with { Verdict = StopVerdict.KeptRunning },
            _ => this with { Verdict = mostGal < LimitGal / 2 ? StopVerdict.Needless : StopVerdict.NearThing },
        };

    private EquipmentReport OverLimit(DateTimeOffset reachedAt, DateTimeOffset? lostAt)
    {
        var reached = IfReachedAt(reachedAt);
        if (lostAt is not { } unseenFrom || reachedAt <= unseenFrom)
        {
            return reached;
        }

        // The floor reached the limit at some time since the evidence broke off. A verdict must hold for all of those.
        var holds = reached.Verdict == IfReachedAt(unseenFrom).Verdict;
        return holds ? this with { Verdict = reached.Verdict } : this with { CannotTell = true };
    }

    private EquipmentReport IfReachedAt(DateTimeOffset at)
    {
        if (StoppedAt is not { } stoppedAt)
        {
            return this with { Verdict = StopVerdict.Missed };
        }

        // Rounded, so that a stop on the very sample is in time.
        var warning = Math.Round((at - stoppedAt).TotalSeconds, 4) + 0.0;
        var lacking = Math.Round((SecondsToSafe ?? 0) - warning, 4);
        return lacking > 0
            ? this with
            {
                Verdict = StopVerdict.Late,
                WarningSeconds = warning,
                ShortSeconds = lacking,
            }
            : this with
            {
                Verdict = StopVerdict.InTime,
                WarningSeconds = warning,
            };
    }
}
