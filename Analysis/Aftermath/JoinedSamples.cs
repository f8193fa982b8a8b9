using TResq.Prediction.Inputs;
using TResq.Seismology;

namespace TResq.Analysis.Aftermath;

/// <summary>Joins one seismometer's packets. The offset is left in, and a sample that never came is NaN.</summary>
public static class JoinedSamples
{
    private const int MostSamples = 2_000_000;
    private const double ClockJumpSeconds = 30;
    private const double RateTolerance = 0.01;

    /// <summary>From the first packet's first sample, and at its rate. Packets at another rate are left out.</summary>
    public static Motion Of(IReadOnlyList<Timed<SamplesHeard>> packets)
    {
        List<double> north = [];
        List<double> east = [];
        List<double> up = [];
        foreach (var (packet, at) in Placed(packets))
        {
            Place(packet.What.North.Span, north, at);
            Place(packet.What.East.Span, east, at);
            Place(packet.What.Up.Span, up, at);
        }

        return new(packets[0].What.RateHz, [.. north], [.. east], [.. up]);
    }

    /// <summary>Each packet that is used, with the place of its first sample.</summary>
    public static IEnumerable<(Timed<SamplesHeard> Packet, int At)> Placed(IReadOnlyList<Timed<SamplesHeard>> packets)
    {
        var before = packets[0];
        var rateHz = packets[0].What.RateHz;
        var seconds = 0.0;
        foreach (var packet in packets.Where(packet => Math.Abs(packet.What.RateHz / rateHz - 1) < RateTolerance))
        {
            // Where the seismometer's clock jumps, the server's says how much time has passed.
            var byClock = (packet.What.Start - before.What.Start).TotalSeconds;
            var byArrival = (packet.At - before.At).TotalSeconds;
            var own = before.What.North.Length / rateHz;
            var clockRuns = Math.Abs(byClock - byArrival) < ClockJumpSeconds || Math.Abs(byClock - own) < 1;
            seconds += clockRuns ? byClock : Math.Max(byArrival, own);
            before = packet;
            if (Math.Round(seconds * rateHz) is > -MostSamples and < MostSamples and var at)
            {
                yield return (packet, (int)at);
            }
        }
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
