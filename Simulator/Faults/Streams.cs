using TResq.Prediction.Inputs;

namespace TResq.Simulator.Faults;

/// <summary>
/// The streaming seismometers: gravity, noise and the shaking, in datagrams that may be lost, late, doubled or out of
/// order.
/// </summary>
internal sealed class Streams
{
    public const double PacketSeconds = 0.25;
    private const double RateHz = 100;
    private const double ShakingHz = 3;
    private const double NoiseGal = 0.05;
    private const double GravityGal = 980;

    private readonly World _world;
    private readonly List<(double From, double To, double Gal)> _shakes = [];

    public Streams(World world)
    {
        _world = world;
        Names =
        [
            .. world.Revisions[0].Seismometers.Where(meter => meter.Stream is not null).Select(meter => meter.Name),
        ];
        foreach (var name in Names)
        {
            world.Time.After(PacketSeconds + world.Time.Between(0, PacketSeconds), () => Send(name));
        }
    }

    public IReadOnlyList<string> Names { get; }

    public void Shake(double gal, double seconds) =>
        _shakes.Add((_world.Time.Seconds, _world.Time.Seconds + seconds, gal));

    private void Send(string name)
    {
        var time = _world.Time;
        double[] Channel(double offsetGal, double share) =>
            [
                .. Enumerable
                    .Range(0, (int)(PacketSeconds * RateHz))
                    .Select(i =>
                        offsetGal
                        + time.Between(-NoiseGal, NoiseGal)
                        + share * GroundGal(time.Seconds - PacketSeconds + i / RateHz)
                    ),
            ];
        var packet = new SamplesHeard(
            name,
            _world.Wall.AddSeconds(-PacketSeconds),
            RateHz,
            Channel(0, 1),
            Channel(0, 0.5),
            Channel(GravityGal, 0.3)
        );
        foreach (var server in _world.Servers)
        {
            var route = server.Routes[name];
            for (
                var copies =
                    route.IsCut ? 0
                    : route.Duplicates() ? 2
                    : 1;
                copies > 0;
                copies--
            )
            {
                time.After(route.Delay(), () =>
                    server.Post(packet, () => _world.Tell(checker => checker.Sampled(server, packet)))
                );
            }
        }

        time.After(PacketSeconds, () => Send(name));
    }

    private double GroundGal(double at) =>
        _shakes.Where(shake => at >= shake.From && at < shake.To).Select(shake => shake.Gal).DefaultIfEmpty().Max()
        * Math.Sin(Math.Tau * ShakingHz * at);
}
