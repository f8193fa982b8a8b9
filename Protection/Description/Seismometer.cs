namespace TResq.Protection.Description;

/// <summary>An input that is closed while the three-component acceleration is at or over a level.</summary>
internal sealed record LevelContact
{
    [Between(0, 65_535)]
    public required int Input { get; init; }

    [Between(0.01, 5000)]
    public required double Gal { get; init; }
}

internal sealed record Seismometer
{
    public required string Name { get; init; }

    public string? Module { get; init; }

    [Between(0, 32)]
    public IReadOnlyList<LevelContact> Contacts { get; init; } = [];

    /// <summary>An input that is closed while the seismometer and its cable are sound.</summary>
    [Between(0, 65_535)]
    public int? HealthyInput { get; init; }

    /// <summary>Waveforms, in place of a module and contacts.</summary>
    public SeismometerStream? Stream { get; init; }
}
