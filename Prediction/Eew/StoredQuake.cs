namespace TResq.Prediction.Eew;

/// <summary>
/// An earthquake that has called for a stop, so that after a restart it still blocks resets and its replay is known.
/// </summary>
public sealed record StoredQuake(
    string EventId,
    IReadOnlyList<int> Serials,
    DateTimeOffset Issued,
    bool Cancelled,
    DateTimeOffset Ends
)
{
    /// <summary>
    /// How much longer it stood when this was stored. Null in a file that has only <see cref="Ends"/>.
    /// </summary>
    public double? SecondsLeft { get; init; }

    /// <summary>It has stopped nothing so far.</summary>
    public bool OnlyWaits { get; init; }

    public WaitingReport? Waiting { get; init; }
}

/// <summary>A report on which equipment waits. <paramref name="Origin"/> is on the server's clock.</summary>
public sealed record WaitingReport(EewReport Report, DateTimeOffset Origin);
