namespace TResq.Prediction;

/// <summary>Something that has happened to the prediction's sensors, and that people may want to read of.</summary>
public abstract record PredictionEvent;

/// <summary>These levels of a seismometer are closed now, lowest first.</summary>
public sealed record ContactsChanged(string Seismometer, double[] ClosedGals) : PredictionEvent;

/// <summary>A seismometer is new or has been changed, so the faults found under its name have ended.</summary>
public sealed record SensorWatchedAnew(string Seismometer) : PredictionEvent;
