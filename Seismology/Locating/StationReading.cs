namespace TResq.Seismology.Locating;

/// <summary>What a station feels, as of the last sample that it delivered.</summary>
/// <param name="AlarmGal">The stand-in alarm filter's horizontal peak of the last 2 s.</param>
/// <param name="Intensity">Real-time intensity.</param>
/// <param name="PredictedIntensity">From a P wave of the last 20 s that passed for one.</param>
public sealed record StationReading(bool Triggered, double AlarmGal, double Intensity, double? PredictedIntensity);
