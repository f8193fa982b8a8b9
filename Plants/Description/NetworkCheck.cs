using System.Text.Json.Serialization;

namespace TResq.Plants.Description;

/// <summary>A switch or router, supervised by connecting to a TCP port of its own. Nothing is sent.</summary>
public sealed record NetworkCheck
{
    [JsonPropertyName("name")]
    public required string Name { get; init; }

    [JsonPropertyName("address")]
    public required string Address { get; init; }
}
