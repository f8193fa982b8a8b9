using System.Diagnostics;
using TResq.Analysis.Replaying;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Seismology;

namespace TResq.Benchmarks.Rule;

/// <summary>
/// <c>waveforms</c>: one sensor and three floors through the real decision, on one core, with an earthquake every half
/// minute.
/// </summary>
internal static class WaveformSpeed
{
    private const int Packet = 25;
    private const int Hours = 12;

    public static void Run(string[] arguments)
    {
        var motion = new SyntheticMotion(1, 5, 12, 2, 3, 150).Make();
        var plant = RecordSet.Scored with
        {
            Seismometers =
            [
                new()
                {
                    Name = "sensor",
                    Stream = new() { Protocol = StreamProtocol.Win, CountsPerGal = 1 },
                },
            ],
        };
        var replay = new Replay(plant, DateTimeOffset.UnixEpoch);
        var at = DateTimeOffset.UnixEpoch;
        for (var (hour, sample) = (1, 0); hour <= Hours; hour++)
        {
            var started = Stopwatch.GetTimestamp();
            for (var end = at.AddHours(1); at < end; sample = sample + 2 * Packet > motion.Length ? 0 : sample + Packet)
            {
                var packet = new SamplesHeard(
                    "sensor",
                    at,
                    motion.RateHz,
                    motion.North.AsMemory(sample, Packet),
                    motion.East.AsMemory(sample, Packet),
                    motion.Up.AsMemory(sample, Packet)
                );
                replay.Apply(packet, at = at.AddSeconds(Packet / motion.RateHz));
            }

            var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
            // csharpier-ignore
            Console.WriteLine(
                $"hour {hour,2}: {3600 / seconds,6:F0} times real time, "
                    + $"{GC.GetTotalMemory(forceFullCollection: true) / 1024} KiB in use, "
                    + $"{replay.Stops.Count} stopped"
            );
        }
    }
}
