namespace TResq.Seismometers.Formats;

/// <summary>Evenly spaced samples of one channel, in the logger's own units.</summary>
public sealed record Trace(
    string Network,
    string Station,
    string Location,
    string Channel,
    DateTimeOffset Start,
    double RateHz,
    double[] Counts
);
