namespace TResq.Plants.Description;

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

/// <summary>Measured ground motion that stops equipment whatever is predicted. Each needs streaming seismometers.</summary>
internal sealed record MeasuredLimits
{
    /// <summary>In cm/s.</summary>
    [Between(0.1, 300)]
    public double? Si { get; init; }

    [Between(0.5, 7)]
    public double? Intensity { get; init; }

    [Between(1, 4)]
    public int? LongPeriodClass { get; init; }

    /// <summary>Through the alarm filter. Korenaga's pair is 40 here and 20 for the vertical.</summary>
    [Between(1, 5000)]
    public double? HorizontalGal { get; init; }

    [Between(1, 5000)]
    public double? VerticalGal { get; init; }
}

internal sealed record Equipment
{
    public required string Name { get; init; }

    public required string Floor { get; init; }

    [Between(0.1, 20_000)]
    public required double LimitGal { get; init; }

    /// <summary>How long it takes from the stop signal to a safe state. Without it, a report that predicts the limit stops it at once.</summary>
    [Between(0, 600)]
    public double? SecondsToSafe { get; init; }

    /// <summary>adaptive: multiplies every prediction. Above 1 stops come earlier, below 1 they are fewer.</summary>
    [Between(0.25, 4)]
    public double Caution { get; init; } = 1;

    /// <summary>Equipment of like kind shares its experience of earthquakes. Default: its own name.</summary>
    public string? Group { get; init; }

    /// <summary>Shaking from this floor acceleration on calls for an inspection. Default: the limit.</summary>
    [Between(0.1, 20_000)]
    public double? InspectionGal { get; init; }

    public MeasuredLimits? Measured { get; init; }

    public RemoteRules? Remote { get; init; }

    [Between(0, 16)]
    public IReadOnlyList<StopOutput> Outputs { get; init; } = [];
}
