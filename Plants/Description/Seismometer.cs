namespace TResq.Plants.Description;

/// <summary>An input that is closed while the three-component acceleration is at or over a level.</summary>
internal sealed record LevelContact
{
    [Between(0, 65_535)]
    public required int Input { get; init; }

    [Between(0.01, 5000)]
    public required double Gal { get; init; }
}

/// <summary>The same contacts, wired to another input module too.</summary>
internal sealed record SecondWiring
{
    public required string Module { get; init; }

    /// <summary>One for each contact, in their order.</summary>
    [Between(1, 32)]
    public required IReadOnlyList<int> Inputs { get; init; }

    [Between(0, 65_535)]
    public int? HealthyInput { get; init; }
}

internal sealed record Seismometer
{
    public required string Name { get; init; }

    /// <summary>The one server of a pair that uses it.</summary>
    public string? Node { get; init; }

    public string? Module { get; init; }

    [Between(0, 32)]
    public IReadOnlyList<LevelContact> Contacts { get; init; } = [];

    /// <summary>An input that is closed while the seismometer and its cable are sound.</summary>
    [Between(0, 65_535)]
    public int? HealthyInput { get; init; }

    /// <summary>Waveforms, in place of a module and contacts.</summary>
    public SeismometerStream? Stream { get; init; }

    /// <summary>A streaming sensor that stands on this floor measures it, and has no vote.</summary>
    public string? Floor { get; init; }

    public SecondWiring? SecondWiring { get; init; }

    public Seismometer OnSecondWiring() => this with
    {
        Module = SecondWiring!.Module,
        Contacts = [.. Contacts.Zip(SecondWiring.Inputs, (contact, input) => contact with { Input = input })],
        HealthyInput = SecondWiring.HealthyInput,
        SecondWiring = null,
    };
}
