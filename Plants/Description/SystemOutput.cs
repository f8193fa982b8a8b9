namespace TResq.Plants.Description;

internal enum SystemRole
{
    /// <summary>Changes twice a second for as long as the decision runs.</summary>
    Heartbeat,

    /// <summary>Active while an earthquake that called for a stop lasts.</summary>
    Siren,

    /// <summary>Active while TResq has a fault.</summary>
    Fault,
}

internal sealed record SystemOutput
{
    public required SystemRole Role { get; init; }

    public required string Module { get; init; }

    [Between(0, 65_535)]
    public required int Coil { get; init; }

    /// <summary>The one server of a pair that uses it.</summary>
    public string? Node { get; init; }

    public CoilValue ActiveWhen { get; init; } = CoilValue.On;

    /// <summary>Siren: also sounds from this predicted instrumental intensity, though nothing stops.</summary>
    [Between(0.5, 7)]
    public double? FromIntensity { get; init; }
}
