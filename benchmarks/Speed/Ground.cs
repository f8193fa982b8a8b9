using System.Diagnostics;
using System.Net;
using TResq.Simulator.Sensors;
using TResq.Simulator.Works;

namespace TResq.Benchmarks.Speed;

/// <summary>
/// A seismometer that streams quiet ground in true time, and a packet of strong motion when it is asked to.
/// </summary>
internal sealed class Ground : IDisposable
{
    private const double RateHz = 100;
    private const double StrongGal = 400;
    private const double StrongHz = 4;
    private const double NoiseGal = 0.1;
    private const int PacketSamples = 25;

    private readonly VirtualShake _shake;
    private readonly double _usualGal;
    private readonly Thread _thread;
    private TaskCompletionSource<long>? _asked;
    private volatile bool _ended;

    /// <param name="target">Where the server listens.</param>
    /// <param name="usualGal">Makes the ground between the strong packets tremble, and not lie still.</param>
    public Ground(IPEndPoint target, double usualGal = 0)
    {
        _usualGal = usualGal;
        _shake = new(target, DemoPlant.CountsPerGal);
        _thread = new(Stream) { IsBackground = true };
        _thread.Start();
    }

    /// <summary>Returns the timestamp at which the strong packet began to be sent.</summary>
    public long Jolt()
    {
        var asked = new TaskCompletionSource<long>();
        Volatile.Write(ref _asked, asked);
        return asked.Task.Result;
    }

    public void Dispose()
    {
        _ended = true;
        _thread.Join();
        _shake.Dispose();
    }

    private void Stream()
    {
        var start = DateTimeOffset.UtcNow;
        var random = new Random(1);
        for (var sent = 0; !_ended; sent += PacketSamples)
        {
            Thread.Sleep(
                (int)
                    Math.Max(
                        0,
                        (start.AddSeconds((sent + PacketSamples) / RateHz) - DateTimeOffset.UtcNow).TotalMilliseconds
                    )
            );
            var asked = Interlocked.Exchange(ref _asked, null);
            double[] Channel() =>
                [
                    .. Enumerable
                        .Range(0, PacketSamples)
                        .Select(i =>
                            (asked is null ? _usualGal : StrongGal) * double.SinPi(2 * StrongHz * i / RateHz)
                            + NoiseGal * random.NextDouble()
                        ),
                ];
            var north = Channel();
            var east = Channel();
            var up = Channel();
            var sentAt = Stopwatch.GetTimestamp();
            _shake.Send(start.AddSeconds(sent / RateHz), RateHz, north, east, up);
            asked?.SetResult(sentAt);
        }
    }
}
