using System.Text.Json.Serialization;

namespace TResq.Plants.Description;

/// <summary>Where every notice is posted, beside mail.</summary>
public sealed record WebhookSettings
{
    [JsonPropertyName("url")]
    public required string Url { get; init; }

    /// <summary>The environment variable that holds the signing secret.</summary>
    [JsonPropertyName("secretVariable")]
    public required string SecretVariable { get; init; }
}
