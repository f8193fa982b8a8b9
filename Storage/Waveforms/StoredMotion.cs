using TResq.Seismology;

namespace TResq.Storage.Waveforms;

/// <summary>One seismometer's packets, joined. The offset is left in, and a sample that never came is NaN.</summary>
/// <param name="Seismometer">Its name.</param>
/// <param name="Start">Of the first sample, by the seismometer's clock.</param>
/// <param name="Motion">At the first packet's rate. Packets at another rate are left out.</param>
internal sealed record StoredMotion(string Seismometer, DateTimeOffset Start, Motion Motion)
{
    private const int MostSamples = 2_000_000;
    private const double ClockJumpSeconds = 30, RateTolerance = 0.01;

    public static StoredMotion Join(IReadOnlyList<HeardPacket> packets)
    {
        var (before, rateHz, seconds) = (packets[0], packets[0].Samples.RateHz, 0.0);
        List<double> north = [], east = [], up = [];
        foreach (var packet in packets.Where(packet => Math.Abs(packet.Samples.RateHz / rateHz - 1) < RateTolerance))
        {
            // Where the seismometer's clock jumps, the server's says how much time has passed.
            var (byClock, byArrival) = ((packet.Samples.Start - before.Samples.Start).TotalSeconds, (packet.ArrivedAt - before.ArrivedAt).TotalSeconds);
            var own = before.Samples.North.Length / rateHz;
            seconds += Math.Abs(byClock - byArrival) < ClockJumpSeconds || Math.Abs(byClock - own) < 1 ? byClock : Math.Max(byArrival, own);
            before = packet;
            if (Math.Round(seconds * rateHz) is > -MostSamples and < MostSamples and var at)
            {
                Place(packet.Samples.North.Span, north, (int)at);
                Place(packet.Samples.East.Span, east, (int)at);
                Place(packet.Samples.Up.Span, up, (int)at);
            }
        }

        return new(packets[0].Samples.Seismometer, packets[0].Samples.Start, new(rateHz, [.. north], [.. east], [.. up]));
    }

    // Of two copies of a sample the first stays.
    private static void Place(ReadOnlySpan<double> samples, List<double> channel, int at)
    {
        channel.AddRange(Enumerable.Repeat(double.NaN, Math.Max(0, at + samples.Length - channel.Count)));
        for (var i = Math.Max(0, -at); i < samples.Length; i++)
        {
            channel[at + i] = double.IsNaN(channel[at + i]) ? samples[i] : channel[at + i];
        }
    }
}
