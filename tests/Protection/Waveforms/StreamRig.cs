using TResq.Analysis.Aftermath;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Seismology;

namespace TResq.Protection.Tests.Waveforms;

/// <summary>
/// A plant with streams that send a quarter of a second at a time: noise, offsets and gravity, and what a test adds.
/// </summary>
internal sealed class StreamRig
{
    private const int PacketSamples = 25;

    private readonly Random _noise = new(7);

    public StreamRig(int streams, Func<Plant, Plant>? change = null)
    {
        var stream = new SeismometerStream
        {
            Protocol = StreamProtocol.RaspberryShake,
            CountsPerGal = 1,
            Listen = "127.0.0.1:1",
        };
        var plant = Rig.Works with
        {
            EewLines = [],
            Seismometers =
            [
                .. Enumerable.Range(0, streams).Select(i => new Seismometer { Name = $"s{i}", Stream = stream }),
            ],
            Floors = [Rig.Works.Floors[0] with { Oscillator = new() { Period = 0.3 } }],
        };
        Rig = new(change?.Invoke(plant) ?? plant);
        Sensors = [.. Enumerable.Range(0, streams).Select(_ => new Sensor())];
    }

    public Rig Rig { get; }

    public Sensor[] Sensors { get; }

    /// <summary>Every packet that has arrived.</summary>
    public List<Timed<SamplesHeard>> Heard { get; } = [];

    public string[] Aspects => [.. Rig.Snapshot.Faults.Select(fault => $"{fault.Device} {fault.Aspect}".Trim())];

    /// <summary>At 25 gal it stops "fragile" alone.</summary>
    public static Motion Quake(double peakGal = 60, double pSeconds = 1) =>
        new SyntheticMotion(3, pSeconds, pSeconds + 5, 2, 3, peakGal).Make();

    public static Motion Knock(double gal)
    {
        double[] blow = [gal, -gal / 2, gal / 4];
        return new(100, blow, blow, blow);
    }

    /// <summary>Starts the motion now at these sensors, or at all.</summary>
    public void Shake(Motion motion, params int[] sensors) =>
        Array.ForEach(sensors.Length > 0 ? [.. sensors.Select(i => Sensors[i])] : Sensors, sensor =>
            (sensor.Motion, sensor.At) = (motion, 0)
        );

    public void Run(double seconds)
    {
        for (var packet = 0; packet < seconds * 4; packet++)
        {
            var start = Rig.Now.Wall;
            Rig.Wait(0.25);
            foreach (var (i, sensor) in Sensors.Index())
            {
                double[] Channel(int channel, double[]? motion) =>
                    [
                        .. Enumerable
                            .Range(sensor.At, PacketSamples)
                            .Select(at =>
                                sensor.Spoil(
                                    channel,
                                    sensor.Gain
                                        * (
                                            sensor.Offsets[channel]
                                            + 0.1 * (_noise.NextDouble() - 0.5)
                                            + (at < motion?.Length ? motion[at] : 0)
                                        )
                                )
                            ),
                    ];
                var heard = new SamplesHeard(
                    $"s{i}",
                    start + sensor.ClockError,
                    100,
                    Channel(0, sensor.Motion?.North),
                    Channel(1, sensor.Motion?.East),
                    Channel(2, sensor.Motion?.Up)
                );
                sensor.At += PacketSamples;
                for (var copy = 0; copy < sensor.Copies; copy++)
                {
                    Rig.Apply(heard);
                    Heard.Add(new(Rig.Now.Wall, heard));
                }
            }
        }
    }

    internal sealed class Sensor
    {
        public double[] Offsets { get; set; } = [-86, -64, 980];

        public double Gain { get; set; } = 1;

        public int Copies { get; set; } = 1;

        public TimeSpan ClockError { get; set; }

        public Func<int, double, double> Spoil { get; set; } = (_, gal) => gal;

        public Motion? Motion { get; set; }

        public int At { get; set; }
    }
}
