using System.Text.Json.Serialization;
using TResq.Plants.Reading;
using TResq.Seismology;

namespace TResq.Plants.Description;

/// <summary>A seismometer far from the plant. It never counts in the site's vote.</summary>
public sealed record RemoteStation
{
    [JsonPropertyName("name")]
    public required string Name { get; init; }

    /// <summary>The one server of a pair that uses it.</summary>
    [JsonPropertyName("node")]
    public string? Node { get; init; }

    [JsonPropertyName("latitude")]
    [Between(-90, 90)]
    public required double Latitude { get; init; }

    [JsonPropertyName("longitude")]
    [Between(-180, 180)]
    public required double Longitude { get; init; }

    /// <summary>From <c>tresq calibrate</c>.</summary>
    [JsonPropertyName("distanceTerm")]
    [Between(-2, 2)]
    public double DistanceTerm { get; init; }

    /// <summary>From <c>tresq calibrate</c>.</summary>
    [JsonPropertyName("magnitudeTerm")]
    [Between(-2, 2)]
    public double MagnitudeTerm { get; init; }

    /// <summary>
    /// PLUM: what its ground adds to the intensity on 600 m/s bedrock. Default: as much as the site's.
    /// </summary>
    [JsonPropertyName("intensityTerm")]
    [Between(-2, 3)]
    public double? IntensityTerm { get; init; }

    [JsonPropertyName("stream")]
    public required SeismometerStream Stream { get; init; }

    public GeoPoint Place() => new(Latitude, Longitude);
}

/// <summary>
/// The railway's rules (Ota, on TERRA-S). They stop a piece of equipment whatever is predicted for its floor.
/// </summary>
public sealed record RemoteRules
{
    /// <summary>The site lies within the M-Δ damage radius of the stations' estimate.</summary>
    [JsonPropertyName("damageRadius")]
    public bool DamageRadius { get; init; }

    /// <summary>Through the alarm filter, within <see cref="NearKm"/>.</summary>
    [JsonPropertyName("nearGal")]
    [Between(RemotePolicy.LeastGal, 5000)]
    public double? NearGal { get; init; }

    [JsonPropertyName("nearKm")]
    [Between(1, 1000)]
    public double NearKm { get; init; } = 20;

    [JsonPropertyName("farGal")]
    [Between(RemotePolicy.LeastGal, 5000)]
    public double? FarGal { get; init; }

    [JsonPropertyName("farKm")]
    [Between(1, 1000)]
    public double FarKm { get; init; } = 120;

    /// <summary>Predicted from the P wave at a station within <see cref="NearKm"/>.</summary>
    [JsonPropertyName("predictedIntensity")]
    [Between(RemotePolicy.LeastIntensity, 7)]
    public double? PredictedIntensity { get; init; }

    [JsonPropertyName("plumIntensity")]
    [Between(RemotePolicy.LeastIntensity, 7)]
    public double? PlumIntensity { get; init; }

    /// <summary>Lets one station stop it, with no second sensor having felt anything.</summary>
    [JsonPropertyName("actAlone")]
    public bool ActAlone { get; init; }
}

public sealed record RemotePolicy
{
    /// <summary>Below these a station that has not triggered counts as quiet, so no rule can be set lower.</summary>
    public const double LeastGal = 5;
    public const double LeastIntensity = 2.5;

    /// <summary>
    /// The damage radius is log Δ = slope × M + intercept. The defaults are after Nakamura, Iwata and Ashiya (2005),
    /// unverified.
    /// </summary>
    [JsonPropertyName("damageSlope")]
    [Between(0.1, 2)]
    public double DamageSlope { get; init; } = 0.51;

    [JsonPropertyName("damageIntercept")]
    [Between(-10, 2)]
    public double DamageIntercept { get; init; } = -1.5;

    [JsonPropertyName("plumKm")]
    [Between(1, 200)]
    public double PlumKm { get; init; } = 30;

    /// <summary>How near another station must be to count as the second sensor.</summary>
    [JsonPropertyName("secondSensorKm")]
    [Between(1, 1000)]
    public double SecondSensorKm { get; init; } = 100;
}
