using TResq.Analysis.Aftermath;
using TResq.Seismology;

namespace TResq.Storage.Waveforms;

/// <summary>One seismometer's packets, joined. The offset is left in, and a sample that never came is NaN.</summary>
/// <param name="Seismometer">Its name.</param>
/// <param name="Start">Of the first sample, by the seismometer's clock.</param>
/// <param name="Motion">At the first packet's rate. Packets at another rate are left out.</param>
public sealed record StoredMotion(string Seismometer, DateTimeOffset Start, Motion Motion)
{
    public static StoredMotion Join(IReadOnlyList<HeardPacket> packets) =>
        new(
            packets[0].Samples.Seismometer,
            packets[0].Samples.Start,
            JoinedSamples.Of([.. packets.Select(packet => Timed.Of(packet.ArrivedAt, packet.Samples))])
        );
}
