namespace TResq.Seismology.Locating;

/// <summary>Times as seconds since 1970, which a double holds to under a microsecond.</summary>
internal static class Instant
{
    public static double Seconds(DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).TotalSeconds;

    public static DateTimeOffset Time(double seconds) =>
        DateTimeOffset.UnixEpoch.AddTicks((long)Math.Round(seconds * 1000) * TimeSpan.TicksPerMillisecond);
}
