using System.Text.Json.Serialization;
using TResq.Plants.Reading;

namespace TResq.Plants.Description;

public enum Structure
{
    [JsonStringEnumMemberName("steel")]
    Steel,

    [JsonStringEnumMemberName("concrete")]
    Concrete,
}

/// <summary>What floors are derived from. Protection itself reads only the floors.</summary>
public sealed record Building
{
    [JsonPropertyName("name")]
    public required string Name { get; init; }

    [JsonPropertyName("structure")]
    public Structure Structure { get; init; }

    [JsonPropertyName("damping")]
    [Between(0.005, 0.2)]
    public double? Damping { get; init; }

    [JsonPropertyName("quickStart")]
    public QuickStart? QuickStart { get; init; }

    /// <summary>From the lowest up.</summary>
    [JsonPropertyName("table")]
    [Between(1, 60)]
    public IReadOnlyList<Storey>? Table { get; init; }

    [JsonPropertyName("isolation")]
    public Isolation? Isolation { get; init; }

    public int StoreyCount() => Table?.Count ?? QuickStart?.Storeys ?? 0;
}

public sealed record QuickStart
{
    [JsonPropertyName("storeys")]
    [Between(1, 60)]
    public required int Storeys { get; init; }

    [JsonPropertyName("heightM")]
    [Between(2, 300)]
    public required double HeightM { get; init; }

    /// <summary>Measured, in place of the estimate from the height.</summary>
    [JsonPropertyName("period")]
    [Between(0.04, 10)]
    public double? Period { get; init; }

    /// <summary>The base shear at yield over the weight.</summary>
    [JsonPropertyName("yieldShear")]
    [Between(0.05, 5)]
    public double YieldShear { get; init; } = 0.4;
}

/// <summary>Linear; bilinear with a yield force; trilinear with a cracking force too.</summary>
public sealed record Storey
{
    [JsonPropertyName("tonnes")]
    [Between(1, 1_000_000)]
    public required double Tonnes { get; init; }

    [JsonPropertyName("knPerMm")]
    [Between(0.1, 1_000_000)]
    public required double KnPerMm { get; init; }

    [JsonPropertyName("yieldKn")]
    [Between(1, 100_000_000)]
    public double? YieldKn { get; init; }

    [JsonPropertyName("yieldedRatio")]
    [Between(0, 1)]
    public double YieldedRatio { get; init; } = 0.05;

    [JsonPropertyName("crackKn")]
    [Between(1, 100_000_000)]
    public double? CrackKn { get; init; }

    [JsonPropertyName("crackedRatio")]
    [Between(0.01, 1)]
    public double CrackedRatio { get; init; } = 0.3;
}

public sealed record Isolation
{
    /// <summary>After the bearings yield.</summary>
    [JsonPropertyName("period")]
    [Between(1, 10)]
    public required double Period { get; init; }

    [JsonPropertyName("yieldShear")]
    [Between(0.005, 0.3)]
    public double YieldShear { get; init; } = 0.04;

    [JsonPropertyName("yieldedRatio")]
    [Between(0.01, 1)]
    public double YieldedRatio { get; init; } = 0.1;

    [JsonPropertyName("damping")]
    [Between(0, 0.4)]
    public double Damping { get; init; } = 0.02;
}

/// <summary>Where in which building a floor was derived.</summary>
public sealed record FloorSource
{
    [JsonPropertyName("building")]
    public required string Building { get; init; }

    /// <summary>0 is the ground floor, and the number of storeys is the roof.</summary>
    [JsonPropertyName("level")]
    [Between(0, 60)]
    public required int Level { get; init; }

    [JsonPropertyName("mount")]
    public FloorMount? Mount { get; init; }
}

/// <summary>A raised floor or equipment mount on the slab.</summary>
public sealed record FloorMount
{
    [JsonPropertyName("period")]
    [Between(0.04, 10)]
    public required double Period { get; init; }

    [JsonPropertyName("damping")]
    [Between(0.005, 0.7)]
    public double Damping { get; init; } = 0.05;
}
