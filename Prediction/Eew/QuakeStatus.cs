namespace TResq.Prediction.Eew;

/// <summary>An earthquake that stands. <paramref name="SArrival"/> is on the server's clock.</summary>
public sealed record QuakeStatus(
    EewReport Report,
    double? Pgv,
    double? Intensity,
    double? DistanceKm,
    DateTimeOffset? SArrival
);
