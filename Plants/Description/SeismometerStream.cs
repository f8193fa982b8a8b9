using System.Text.Json.Serialization;
using TResq.Plants.Reading;

namespace TResq.Plants.Description;

public enum StreamProtocol
{
    [JsonStringEnumMemberName("raspberry-shake")]
    RaspberryShake,

    [JsonStringEnumMemberName("seedlink")]
    SeedLink,

    [JsonStringEnumMemberName("win")]
    Win,
}

/// <summary>How a seismometer's three channels of acceleration arrive.</summary>
public sealed record SeismometerStream
{
    /// <summary>How seismologists write the blank location code.</summary>
    public const string BlankLocation = "--";

    [JsonPropertyName("protocol")]
    public required StreamProtocol Protocol { get; init; }

    /// <summary>raspberry-shake, win: the UDP address that packets are sent to.</summary>
    [JsonPropertyName("listen")]
    public string? Listen { get; init; }

    /// <summary>seedlink: the server to dial.</summary>
    [JsonPropertyName("connect")]
    public string? Connect { get; init; }

    [JsonPropertyName("allowFrom")]
    [Between(1, 64)]
    public IReadOnlyList<string>? AllowFrom { get; init; }

    [JsonPropertyName("countsPerGal")]
    [Between(1e-6, 1e9)]
    public required double CountsPerGal { get; init; }

    /// <summary>
    /// North, east and up: each channel's own sensitivity as a multiple of <see cref="CountsPerGal"/>.
    /// </summary>
    [JsonPropertyName("channelGains")]
    [Between(3, 3)]
    public IReadOnlyList<double>? ChannelGains { get; init; }

    /// <summary>North, east and up.</summary>
    [JsonPropertyName("channels")]
    [Between(3, 3)]
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>seedlink: network and station, as in "XX.FAB1".</summary>
    [JsonPropertyName("station")]
    public string? Station { get; init; }

    /// <summary>seedlink: the location code, or <see cref="BlankLocation"/>. Default: any.</summary>
    [JsonPropertyName("location")]
    public string? Location { get; init; }

    /// <summary>raspberry-shake, whose packets do not state it. Default: 100.</summary>
    [JsonPropertyName("rateHz")]
    [Between(20, 1000)]
    public double? RateHz { get; init; }

    /// <summary>win, whose packets name no time zone. Default: 9.</summary>
    [JsonPropertyName("utcOffsetHours")]
    [Between(-12, 14)]
    public double? UtcOffsetHours { get; init; }

    /// <summary>The sensor's full scale.</summary>
    [JsonPropertyName("clipGal")]
    [Between(1, 100_000)]
    public double? ClipGal { get; init; }

    /// <summary>A stream that delivers no samples for this long is faulty.</summary>
    [JsonPropertyName("silenceSeconds")]
    [Between(0.5, 600)]
    public double? SilenceSeconds { get; init; }

    /// <summary>The usual longest wait for a packet to fill. SeedLink's is 721 Steim-2 samples at 100 Hz.</summary>
    public double PacketSeconds() =>
        Protocol switch
        {
            StreamProtocol.RaspberryShake => 0.25,
            StreamProtocol.Win => 1,
            _ => 7.21,
        };

    public double SilenceLimitSeconds() =>
        SilenceSeconds
        ?? Protocol switch
        {
            StreamProtocol.RaspberryShake => 3,
            StreamProtocol.Win => 5,
            _ => 20,
        };

    /// <summary>North, east and up, in capitals.</summary>
    public string[] ChannelNames() =>
        Channels?.Select(channel => channel.ToUpperInvariant()).ToArray()
        ?? (Protocol == StreamProtocol.RaspberryShake ? ["ENN", "ENE", "ENZ"] : ["HNN", "HNE", "HNZ"]);
}
