namespace TResq.Protection.Description;

internal enum CoilValue
{
    Off,
    On,
}

internal enum ContactState
{
    Open,
    Closed,
}

/// <summary>An input that shows whether a stop contact has really moved.</summary>
internal sealed record Feedback
{
    /// <summary>Default: the output's module.</summary>
    public string? Module { get; init; }

    [Between(0, 65_535)]
    public required int Input { get; init; }

    public required ContactState StoppedWhen { get; init; }

    /// <summary>How long the contact may take to follow its coil.</summary>
    [Between(0.05, 600)]
    public double WithinSeconds { get; init; } = 2;
}

internal sealed record StopOutput
{
    public required string Module { get; init; }

    [Between(0, 65_535)]
    public required int Coil { get; init; }

    public required CoilValue StopWhen { get; init; }

    /// <summary>Gives a pulse of this length instead of holding the contact until the reset.</summary>
    [Between(0.1, 600)]
    public double? PulseSeconds { get; init; }

    public Feedback? Feedback { get; init; }
}

internal sealed record Equipment
{
    public required string Name { get; init; }

    public required string Floor { get; init; }

    [Between(0.1, 20_000)]
    public required double LimitGal { get; init; }

    [Between(0, 16)]
    public IReadOnlyList<StopOutput> Outputs { get; init; } = [];
}
