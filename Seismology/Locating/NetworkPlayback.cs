namespace TResq.Seismology.Locating;

/// <summary>What one station recorded, and when its first sample was.</summary>
public sealed record StationRecord(Station Station, DateTimeOffset Start, Motion Motion)
{
    public DateTimeOffset End => Start.AddSeconds(Motion.Seconds);
}

/// <summary>
/// Plays records to a network in true time: at each moment it has heard the samples up to that moment and no others.
/// </summary>
public static class NetworkPlayback
{
    private static readonly TimeSpan Step = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    /// <summary>Each earthquake's estimate at every whole second after its detection.</summary>
    public static IEnumerable<(int Seconds, SourceEstimate Estimate)> EachSecond(
        IReadOnlyList<StationRecord> records,
        StationNetwork network
    )
    {
        foreach (var (now, estimates) in Updates(records, network))
        {
            foreach (
                var estimate in estimates.Where(estimate =>
                    now > estimate.Detected && (now - estimate.Detected).Ticks % Second.Ticks == 0
                )
            )
            {
                yield return ((int)(now - estimate.Detected).TotalSeconds, estimate);
            }
        }
    }

    /// <summary>
    /// An update every 0.1 s, and at each whole second after a detection. The network's stations are the records', in
    /// order.
    /// </summary>
    public static IEnumerable<(DateTimeOffset Now, IReadOnlyList<SourceEstimate> Estimates)> Updates(
        IReadOnlyList<StationRecord> records,
        StationNetwork network
    )
    {
        var heard = new int[records.Count];
        var now = records.Min(record => record.Start);
        var end = records.Max(record => record.End);
        while (now < end)
        {
            for (var i = 0; i < records.Count; i++)
            {
                var (_, start, motion) = records[i];
                var from = heard[i];
                var to = (int)
                    Math.Clamp(Math.Floor((now - start).TotalSeconds * motion.RateHz + 1e-6) + 1, 0, motion.Length);
                network.Hear(
                    i,
                    start.AddSeconds(from / motion.RateHz),
                    motion.RateHz,
                    motion.North.AsSpan(from..to),
                    motion.East.AsSpan(from..to),
                    motion.Up.AsSpan(from..to)
                );
                heard[i] = to;
            }

            var estimates = network.Update(now);
            yield return (now, estimates);
            now = Next(now, estimates);
        }
    }

    private static DateTimeOffset Next(DateTimeOffset now, IReadOnlyList<SourceEstimate> estimates) =>
        estimates
            .Select(estimate => estimate.Detected + Second * (Math.Floor((now - estimate.Detected) / Second) + 1))
            .Append(now + Step)
            .Min();
}
