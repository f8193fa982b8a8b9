namespace TResq.Analysis.Replaying;

public enum StopVerdict
{
    /// <summary>No stop, and none was needed.</summary>
    KeptRunning,

    /// <summary>The stop left the equipment its time to safe before the floor reached the limit.</summary>
    InTime,

    /// <summary>The stop came later than that.</summary>
    Late,

    /// <summary>The floor reached the limit, and no stop came.</summary>
    Missed,

    /// <summary>A stop, on a floor that reached half the limit but not all of it.</summary>
    NearThing,

    /// <summary>A stop, on a floor that stayed under half the limit.</summary>
    Needless,
}

/// <summary>
/// How one piece of equipment fared in one earthquake. Both times count from the record's first sample.
/// </summary>
/// <param name="Equipment">Its name.</param>
/// <param name="LimitGal">Its limit.</param>
/// <param name="PeakGal">Of its floor.</param>
/// <param name="ReachedSeconds">When its floor reached the limit.</param>
/// <param name="StopSeconds">When it was stopped.</param>
public sealed record StopOutcome(
    string Equipment,
    double LimitGal,
    double PeakGal,
    double? ReachedSeconds,
    double? StopSeconds
)
{
    public double SecondsToSafe { get; init; }

    /// <summary>The first report, or the ground's first motion if that came earlier.</summary>
    public double? FirstSignSeconds { get; init; }

    /// <summary>For a late stop, how much earlier it had to come.</summary>
    public double? ShortSeconds =>
        WarningSeconds is { } warning && warning < SecondsToSafe ? Math.Round(SecondsToSafe - warning, 4) : null;

    /// <summary>It was not safe in time, and a stop at the first sign would have made it so.</summary>
    public bool WasAvoidable =>
        Verdict is StopVerdict.Late or StopVerdict.Missed && ReachedSeconds - FirstSignSeconds >= SecondsToSafe;

    /// <summary>Negative for a stop after the limit. Rounded, so that a stop on the very sample is in time.</summary>
    public double? WarningSeconds => ReachedSeconds - StopSeconds is { } seconds ? Math.Round(seconds, 4) + 0.0 : null;

    public StopVerdict Verdict =>
        (ReachedSeconds, StopSeconds) switch
        {
            (null, null) => StopVerdict.KeptRunning,
            (null, _) => PeakGal < LimitGal / 2 ? StopVerdict.Needless : StopVerdict.NearThing,
            (_, null) => StopVerdict.Missed,
            _ => ShortSeconds is not null ? StopVerdict.Late : StopVerdict.InTime,
        };
}
