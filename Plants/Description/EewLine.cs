using System.Text.Json.Serialization;
using TResq.Plants.Reading;

namespace TResq.Plants.Description;

public enum LineProtocol
{
    [JsonStringEnumMemberName("jma-socket")]
    JmaSocket,

    [JsonStringEnumMemberName("dmdata")]
    Dmdata,

    [JsonStringEnumMemberName("wolfx")]
    Wolfx,
}

public sealed record EewLine
{
    /// <summary>DMDATA's two classifications that can stop a plant.</summary>
    public const string Forecasts = "eew.forecast";
    public const string Warnings = "eew.warning";

    [JsonPropertyName("name")]
    public required string Name { get; init; }

    [JsonPropertyName("protocol")]
    public required LineProtocol Protocol { get; init; }

    /// <summary>The one server of a pair that this line belongs to.</summary>
    [JsonPropertyName("node")]
    public string? Node { get; init; }

    /// <summary>jma-socket: where the distributor connects to.</summary>
    [JsonPropertyName("listen")]
    public string? Listen { get; init; }

    /// <summary>jma-socket: the distributor to dial.</summary>
    [JsonPropertyName("connect")]
    public string? Connect { get; init; }

    [JsonPropertyName("allowFrom")]
    [Between(1, 64)]
    public IReadOnlyList<string>? AllowFrom { get; init; }

    /// <summary>dmdata: the REST base. wolfx: the WebSocket. Default: the provider's own.</summary>
    [JsonPropertyName("url")]
    public string? Url { get; init; }

    /// <summary>dmdata: the environment variable that holds the key.</summary>
    [JsonPropertyName("apiKeyVariable")]
    public string? ApiKeyVariable { get; init; }

    /// <summary>dmdata: WebSocket hosts to try in turn, in place of the one that the ticket names.</summary>
    [JsonPropertyName("hosts")]
    [Between(1, 8)]
    public IReadOnlyList<string>? Hosts { get; init; }

    /// <summary>dmdata: what the contract covers. Default: eew.forecast.</summary>
    [JsonPropertyName("classifications")]
    [Between(1, 8)]
    public IReadOnlyList<string>? Classifications { get; init; }

    /// <summary>A line that sends nothing at all for this long is lost.</summary>
    [JsonPropertyName("silenceSeconds")]
    [Between(1, 86_400)]
    public double SilenceSeconds { get; init; } = 90;

    /// <summary>
    /// A line that stays connected but carries no new telegram for this long is faulty; 0 switches the check off.
    /// </summary>
    [JsonPropertyName("telegramSilenceMinutes")]
    [Between(0, 100_000)]
    public double? TelegramSilenceMinutes { get; init; }

    public bool CarriesEew() => Classifications is null || Classifications.Any(name => name is Forecasts or Warnings);

    /// <summary>DMDATA passes on JMA's hourly delivery test, with the forecasts only.</summary>
    public bool CarriesHourlyTest() => Protocol == LineProtocol.Dmdata && Classifications?.Contains(Forecasts) != false;
}
