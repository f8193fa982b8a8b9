namespace TResq.Protection.Replaying;

internal enum StopVerdict
{
    /// <summary>No stop, and none was needed.</summary>
    KeptRunning,

    /// <summary>The stop came no later than the floor reached the limit.</summary>
    InTime,

    /// <summary>The stop came after that.</summary>
    Late,

    /// <summary>The floor reached the limit, and no stop came.</summary>
    Missed,

    /// <summary>A stop, on a floor that reached half the limit but not all of it.</summary>
    NearThing,

    /// <summary>A stop, on a floor that stayed under half the limit.</summary>
    Needless,
}

/// <summary>How one piece of equipment fared in one earthquake. Both times count from the record's first sample.</summary>
/// <param name="Equipment">Its name.</param>
/// <param name="LimitGal">Its limit.</param>
/// <param name="PeakGal">Of its floor.</param>
/// <param name="ReachedSeconds">When its floor reached the limit.</param>
/// <param name="StopSeconds">When it was stopped.</param>
internal sealed record Outcome(string Equipment, double LimitGal, double PeakGal, double? ReachedSeconds, double? StopSeconds)
{
    /// <summary>Negative for a late stop. Rounded, so that a stop on the very sample is in time.</summary>
    public double? WarningSeconds => ReachedSeconds - StopSeconds is { } seconds ? Math.Round(seconds, 4) + 0.0 : null;

    public StopVerdict Verdict => (ReachedSeconds, StopSeconds) switch
    {
        (null, null) => StopVerdict.KeptRunning,
        (null, _) => PeakGal < LimitGal / 2 ? StopVerdict.Needless : StopVerdict.NearThing,
        (_, null) => StopVerdict.Missed,
        _ => WarningSeconds < 0 ? StopVerdict.Late : StopVerdict.InTime,
    };
}
