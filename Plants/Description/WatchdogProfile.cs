using System.Text.Json.Serialization;
using TResq.Plants.Reading;

namespace TResq.Plants.Description;

/// <summary>How a module's own watchdog is set, seen and cleared. Polls feed it.</summary>
public sealed record WatchdogProfile
{
    [JsonPropertyName("stateTable")]
    public ModbusTable StateTable { get; init; } = ModbusTable.HoldingRegisters;

    [JsonPropertyName("stateAddress")]
    [Between(0, 65_535)]
    public required int StateAddress { get; init; }

    /// <summary>The state that means "ran out". Without it the state is a count of expiries.</summary>
    [JsonPropertyName("expiredValue")]
    [Between(0, 65_535)]
    public int? ExpiredValue { get; init; }

    /// <summary>The state that means "not running", as after a reboot.</summary>
    [JsonPropertyName("offValue")]
    [Between(0, 65_535)]
    public int? OffValue { get; init; }

    /// <summary>The holding register that takes the time. Without it the time is set with the vendor's tool.</summary>
    [JsonPropertyName("timeAddress")]
    [Between(0, 65_535)]
    public int? TimeAddress { get; init; }

    [JsonPropertyName("timeUnitSeconds")]
    [Between(0.001, 60)]
    public double TimeUnitSeconds { get; init; } = 1;

    [JsonPropertyName("leastSeconds")]
    [Between(0, 6000)]
    public double LeastSeconds { get; init; }

    /// <summary>Written before the time, and to end an expiry.</summary>
    [JsonPropertyName("clear")]
    [Between(0, 8)]
    public IReadOnlyList<ProfileWrite> Clear { get; init; } = [];

    /// <summary>Written after the time.</summary>
    [JsonPropertyName("start")]
    [Between(0, 8)]
    public IReadOnlyList<ProfileWrite> Start { get; init; } = [];

    /// <summary>Equality by the lists' contents.</summary>
    public bool IsSame(WatchdogProfile? other) =>
        other is not null
        && Clear.SequenceEqual(other.Clear)
        && Start.SequenceEqual(other.Start)
        && this == other with { Clear = Clear, Start = Start };
}

/// <summary>A value for one holding register, or for one coil that is no output.</summary>
public sealed record ProfileWrite
{
    [JsonPropertyName("address")]
    [Between(0, 65_535)]
    public required int Address { get; init; }

    [JsonPropertyName("value")]
    [Between(0, 65_535)]
    public required int Value { get; init; }

    [JsonPropertyName("isCoil")]
    public bool IsCoil { get; init; }
}
