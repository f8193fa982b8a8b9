using System.Text.Json.Serialization;

namespace TResq.Plants.Description;

internal enum Framing
{
    Tcp,

    [JsonStringEnumMemberName("rtu-over-tcp")]
    RtuOverTcp,
}

/// <summary>A Modbus module with contact inputs, relay outputs or both.</summary>
internal sealed record IoModule
{
    public const int ContactPollMilliseconds = 20;
    public const int UsualPollMilliseconds = 200;

    public required string Name { get; init; }

    public required string Profile { get; init; }

    public required string Address { get; init; }

    /// <summary>The same module by another network path.</summary>
    public string? SecondAddress { get; init; }

    /// <summary>The one server of a pair that uses it.</summary>
    public string? Node { get; init; }

    /// <summary>Default: the profile's.</summary>
    public Framing? Framing { get; init; }

    /// <summary>Default: the profile's.</summary>
    [Between(0, 255)]
    public int? Unit { get; init; }

    /// <summary>Default: 20 for a module with seismometer contacts, else 200.</summary>
    [Between(5, 1000)]
    public int? PollMilliseconds { get; init; }

    [Between(20, 2000)]
    public int TimeoutMilliseconds { get; init; } = 500;

    /// <summary>Sets and watches the module's own watchdog, as far as its profile allows.</summary>
    [Between(1, 6000)]
    public double? WatchdogSeconds { get; init; }
}
