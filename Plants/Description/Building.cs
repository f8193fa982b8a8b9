namespace TResq.Plants.Description;

internal enum Structure
{
    Steel,
    Concrete,
}

/// <summary>What floors are derived from. Protection itself reads only the floors.</summary>
internal sealed record Building
{
    public required string Name { get; init; }

    public Structure Structure { get; init; }

    [Between(0.005, 0.2)]
    public double? Damping { get; init; }

    public QuickStart? QuickStart { get; init; }

    /// <summary>From the lowest up.</summary>
    [Between(1, 60)]
    public IReadOnlyList<Storey>? Table { get; init; }

    public Isolation? Isolation { get; init; }

    public int StoreyCount() => Table?.Count ?? QuickStart?.Storeys ?? 0;
}

internal sealed record QuickStart
{
    [Between(1, 60)]
    public required int Storeys { get; init; }

    [Between(2, 300)]
    public required double HeightM { get; init; }

    /// <summary>Measured, in place of the estimate from the height.</summary>
    [Between(0.04, 10)]
    public double? Period { get; init; }

    /// <summary>The base shear at yield over the weight.</summary>
    [Between(0.05, 5)]
    public double YieldShear { get; init; } = 0.4;
}

/// <summary>Linear; bilinear with a yield force; trilinear with a cracking force too.</summary>
internal sealed record Storey
{
    [Between(1, 1_000_000)]
    public required double Tonnes { get; init; }

    [Between(0.1, 1_000_000)]
    public required double KnPerMm { get; init; }

    [Between(1, 100_000_000)]
    public double? YieldKn { get; init; }

    [Between(0, 1)]
    public double YieldedRatio { get; init; } = 0.05;

    [Between(1, 100_000_000)]
    public double? CrackKn { get; init; }

    [Between(0.01, 1)]
    public double CrackedRatio { get; init; } = 0.3;
}

internal sealed record Isolation
{
    /// <summary>After the bearings yield.</summary>
    [Between(1, 10)]
    public required double Period { get; init; }

    [Between(0.005, 0.3)]
    public double YieldShear { get; init; } = 0.04;

    [Between(0.01, 1)]
    public double YieldedRatio { get; init; } = 0.1;

    [Between(0, 0.4)]
    public double Damping { get; init; } = 0.02;
}

/// <summary>Where in which building a floor was derived.</summary>
internal sealed record FloorSource
{
    public required string Building { get; init; }

    /// <summary>0 is the ground floor, and the number of storeys is the roof.</summary>
    [Between(0, 60)]
    public required int Level { get; init; }

    public FloorMount? Mount { get; init; }
}

/// <summary>A raised floor or equipment mount on the slab.</summary>
internal sealed record FloorMount
{
    [Between(0.04, 10)]
    public required double Period { get; init; }

    [Between(0.005, 0.7)]
    public double Damping { get; init; } = 0.05;
}
