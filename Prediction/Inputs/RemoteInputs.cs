using TResq.Plants;
using TResq.Seismology;

namespace TResq.Prediction.Inputs;

/// <summary>The remote stations' estimate of one earthquake. Its id is unlike any of JMA's.</summary>
public sealed record RemoteSource(
    string Id,
    DateTimeOffset Origin,
    GeoPoint Epicentre,
    double DepthKm,
    double? Magnitude,
    int Stations,
    double UncertaintyKm,
    double? MagnitudeUncertainty
);

/// <summary>
/// What a station that feels something measures: gal through the alarm filter, real-time intensity, and the intensity
/// that its P wave predicts.
/// </summary>
public sealed record RemoteReading(string Station, double Gal, double Intensity, double? PredictedIntensity);

/// <summary>With no aspect, the station is lost altogether.</summary>
public sealed record RemoteTrouble(string Station, string Aspect, Text Message);

/// <summary>
/// All that the remote stations say at one moment; a station that it does not name is sound and quiet. It is journalled
/// as it is, so this is a stored format: add keys, rename none.
/// </summary>
/// <param name="At">On the same clock as the origin times.</param>
/// <param name="Sources">The earthquakes that are being followed.</param>
/// <param name="Readings">The stations that feel something.</param>
public sealed record RemoteHeard(
    DateTimeOffset At,
    IReadOnlyList<RemoteSource> Sources,
    IReadOnlyList<RemoteReading> Readings
) : Input
{
    /// <summary>It says nothing of a station that a later revision has added.</summary>
    public int Revision { get; init; }

    /// <summary>Not heard from yet, and within their grace period.</summary>
    public IReadOnlyList<string> Waiting { get; init; } = [];

    public IReadOnlyList<RemoteTrouble> Troubles { get; init; } = [];
}
