using TResq.Seismology;

namespace TResq.Storage.Rows;

/// <summary>One file of experience from before TResq.</summary>
public sealed record HistoryImport(Guid Id, string File, long Undamaged, long Damaged, string Person, DateTimeOffset At)
{
    /// <summary>
    /// A hash of its totals, which no two imports share. Null once it is taken back, so that it can be imported again.
    /// </summary>
    public string? Fingerprint { get; init; }

    public string? TakenBackBy { get; init; }

    public DateTimeOffset? TakenBackAt { get; init; }
}

/// <summary>An import's total for one group and class.</summary>
public sealed record HistoryRow(
    Guid ImportId,
    string GroupName,
    IntensityClass Intensity,
    long Undamaged,
    long Damaged
);
