using TResq.Prediction.Inputs;

namespace TResq.Storage.Waveforms;

/// <summary>A packet as the decision heard it.</summary>
public sealed record HeardPacket(DateTimeOffset ArrivedAt, SamplesHeard Samples)
{
    /// <summary>About what it takes, in memory or on disk.</summary>
    public long Bytes => 200 + sizeof(double) * ((long)Samples.North.Length + Samples.East.Length + Samples.Up.Length);
}

/// <summary>One stored earthquake.</summary>
/// <param name="Name">Of its file. Safe in a URL.</param>
/// <param name="EarthquakeId">As given at its beginning.</param>
/// <param name="At">When it began.</param>
/// <param name="Bytes">Of its file.</param>
public sealed record StoredEarthquake(string Name, string EarthquakeId, DateTimeOffset At, long Bytes);

/// <summary>How a recording ended. The numbers are in the files.</summary>
public enum Ending : byte
{
    /// <summary>It is still being written, or a crash or damage cut it short.</summary>
    Unfinished = 0,
    Complete = 1,
    LimitReached = 2,
    ServerStopped = 3,

    /// <summary>The disk fell behind, and some packets are missing.</summary>
    PacketsLost = 4,
}

/// <summary>An earthquake's packets, in the order in which they were heard.</summary>
public sealed record Recording(StoredEarthquake Earthquake, IReadOnlyList<HeardPacket> Packets, Ending Ending)
{
    /// <summary>One for each seismometer, by name.</summary>
    public IReadOnlyList<StoredMotion> Motions() =>
        [
            .. Packets
                .GroupBy(packet => packet.Samples.Seismometer)
                .OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(group => StoredMotion.Join([.. group])),
        ];
}
