using System.Text.Json.Serialization;
using TResq.Plants.Reading;

namespace TResq.Plants.Description;

public sealed record EewPolicy
{
    /// <summary>Lets a one-station report stop equipment before any seismometer on site has felt something.</summary>
    [JsonPropertyName("actOnOneStation")]
    public bool ActOnOneStation { get; init; }

    /// <summary>How long a cause stands after both the predicted S wave and the last report.</summary>
    [JsonPropertyName("holdSeconds")]
    [Between(0, 3600)]
    public double HoldSeconds { get; init; } = 60;

    /// <summary>How wrong the server's clock may be before a live report is taken for a replay.</summary>
    [JsonPropertyName("clockToleranceSeconds")]
    [Between(60, 3600)]
    public double ClockToleranceSeconds { get; init; } = 600;

    /// <summary>published: EEW's share in the mean of the logarithms of the two predictions.</summary>
    [JsonPropertyName("weight")]
    [Between(0, 1)]
    public double Weight { get; init; } = 0.5;
}

/// <summary>
/// What the vote does about faulty seismometers. At least one seismometer must always call for the stop.
/// </summary>
public enum FaultyVote
{
    /// <summary>As many votes as before, or all that are left: 2 of 3 becomes 2 of 2, then 1 of 1.</summary>
    [JsonStringEnumMemberName("keepVotes")]
    KeepVotes,

    /// <summary>Each faulty one counts as a vote to stop: 2 of 3 becomes 1 of 2.</summary>
    [JsonStringEnumMemberName("lowerVotes")]
    LowerVotes,
}

/// <summary>published, on waveforms: how long the motion counts as the P wave.</summary>
public enum PPhase
{
    /// <summary>For 2.5 s.</summary>
    [JsonStringEnumMemberName("fixed")]
    Fixed,

    /// <summary>Until the S wave is detected, as the paper's section 4.2 proposes.</summary>
    [JsonStringEnumMemberName("whole")]
    Whole,
}

/// <summary>How many earthquakes' waveforms are kept. The oldest go first.</summary>
public sealed record WaveformRetention
{
    [JsonPropertyName("earthquakes")]
    [Between(1, 100_000)]
    public int Earthquakes { get; init; } = 500;

    [JsonPropertyName("megabytes")]
    [Between(10, 1_000_000)]
    public int Megabytes { get; init; } = 2000;
}

public sealed record OnSitePolicy
{
    [JsonPropertyName("pPhase")]
    public PPhase PPhase { get; init; }

    /// <summary>A stream feels an earthquake when its picker has triggered and it reaches this.</summary>
    [JsonPropertyName("feltGal")]
    [Between(0.02, 50)]
    public double FeltGal { get; init; } = 0.5;

    /// <summary>How close together the votes must be.</summary>
    [JsonPropertyName("windowSeconds")]
    [Between(0.1, 30)]
    public double WindowSeconds { get; init; } = 2;

    [JsonPropertyName("whenFaulty")]
    public FaultyVote WhenFaulty { get; init; }

    /// <summary>How long the seismometers must be quiet before a cause ends.</summary>
    [JsonPropertyName("holdSeconds")]
    [Between(0, 3600)]
    public double HoldSeconds { get; init; } = 30;

    /// <summary>A contact that stays closed for this long is stuck.</summary>
    [JsonPropertyName("stuckSeconds")]
    [Between(1, 3600)]
    public double StuckSeconds { get; init; } = 120;
}

public sealed record SupervisionPolicy
{
    /// <summary>How long a device has to answer for the first time.</summary>
    [JsonPropertyName("graceSeconds")]
    [Between(0, 600)]
    public double GraceSeconds { get; init; } = 15;

    /// <summary>A module with no good reading for this long is lost.</summary>
    [JsonPropertyName("moduleSilenceSeconds")]
    [Between(0.5, 60)]
    public double ModuleSilenceSeconds { get; init; } = 3;

    /// <summary>How often each piece of equipment must be proof-tested; 0 switches the reminder off.</summary>
    [JsonPropertyName("proofTestDays")]
    [Between(0, 3650)]
    public int ProofTestDays { get; init; } = 365;
}
