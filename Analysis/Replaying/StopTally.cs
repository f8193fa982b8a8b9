namespace TResq.Analysis.Replaying;

/// <summary>Outcomes, counted. A needed stop is in time, late or missed.</summary>
public readonly record struct StopTally
{
    // A tool that is caught running costs as much as 20 needless stops, and one that is caught stopping as much as 4.
    private const int AfterLimitCost = 20;
    private const int ShortCost = 4;

    public int InTime { get; private init; }

    public int Late { get; private init; }

    public int Missed { get; private init; }

    /// <summary>Of the late and missed, those with no stop before the floor reached the limit.</summary>
    public int AfterLimit { get; private init; }

    /// <summary>Of the late and missed, those that a stop at the first sign would have made safe in time.</summary>
    public int Avoidable { get; private init; }

    /// <summary>How much earlier the latest of the late stops had to come.</summary>
    public double MostShortSeconds { get; private init; }

    /// <summary>Stops at least that long before the limit, as is the next.</summary>
    public int OneSecond { get; private init; }

    public int ThreeSeconds { get; private init; }

    public int NearThings { get; private init; }

    public int Needless { get; private init; }

    public int Needed => InTime + Late + Missed;

    public int Unavoidable => Late + Missed - Avoidable;

    /// <summary>In needless stops.</summary>
    public int Loss => Needless + ShortCost * Avoidable + AfterLimitCost * AfterLimit;

    public static StopTally Of(StopOutcome outcome)
    {
        static int Count(bool holds) => holds ? 1 : 0;
        var verdict = outcome.Verdict;
        return new()
        {
            InTime = Count(verdict == StopVerdict.InTime),
            Late = Count(verdict == StopVerdict.Late),
            Missed = Count(verdict == StopVerdict.Missed),
            AfterLimit = Count(verdict == StopVerdict.Missed || outcome.WarningSeconds < 0),
            Avoidable = Count(outcome.WasAvoidable),
            MostShortSeconds = outcome.ShortSeconds ?? 0,
            OneSecond = Count(outcome.WarningSeconds >= 1),
            ThreeSeconds = Count(outcome.WarningSeconds >= 3),
            NearThings = Count(verdict == StopVerdict.NearThing),
            Needless = Count(verdict == StopVerdict.Needless),
        };
    }

    public static StopTally Sum(IEnumerable<StopTally> tallies) =>
        tallies.Aggregate(default(StopTally), (sum, next) => sum.Plus(next));

    /// <summary>Adds one record's outcomes to the tallies of the same equipment.</summary>
    public static void Add(StopTally[] sums, IReadOnlyList<StopOutcome> outcomes)
    {
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] = sums[i].Plus(Of(outcomes[i]));
        }
    }

    public StopTally Plus(StopTally other) =>
        new()
        {
            InTime = InTime + other.InTime,
            Late = Late + other.Late,
            Missed = Missed + other.Missed,
            AfterLimit = AfterLimit + other.AfterLimit,
            Avoidable = Avoidable + other.Avoidable,
            MostShortSeconds = Math.Max(MostShortSeconds, other.MostShortSeconds),
            OneSecond = OneSecond + other.OneSecond,
            ThreeSeconds = ThreeSeconds + other.ThreeSeconds,
            NearThings = NearThings + other.NearThings,
            Needless = Needless + other.Needless,
        };

    /// <summary>Null where the other has no loss to compare with.</summary>
    public double? LossOver(StopTally other) => other.Loss > 0 ? (double)Loss / other.Loss : null;
}
