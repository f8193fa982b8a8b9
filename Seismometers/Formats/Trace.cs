namespace TResq.Seismometers.Formats;

/// <summary>Evenly spaced samples of one channel, in the logger's own units.</summary>
internal sealed record Trace(string Network, string Station, string Location, string Channel, DateTimeOffset Start, double RateHz, double[] Counts);
