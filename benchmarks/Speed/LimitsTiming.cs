using TResq.Plants.Description;
using TResq.Prediction.Eew;

namespace TResq.Benchmarks.Speed;

/// <summary>
/// Times a great earthquake's stop on the real process with the plant at its limits, while a swarm of smaller ones
/// stands on another line and has stopped half of the equipment. Each round starts a new server.
/// </summary>
internal sealed record LimitsTiming(string Tresq, int Modules, int Floors, int Rounds, bool Streams)
{
    private const double MostMilliseconds = 250;
    private const int Seismometers = 32;

    // Enough for every stream to ask its rule about every floor, and too little to stop the sturdier half.
    private const double TrembleGal = 1.5;

    private readonly System.Net.IPEndPoint[] _streams =
    [
        .. Enumerable.Range(0, Streams ? Seismometers : 0).Select(_ => Subject.FreeAddress()),
    ];

    public bool Run(TextWriter output)
    {
        output.WriteLine(
            $"{Modules} modules, {Modules * Rack.Coils} pieces of equipment, {Floors} floors, {Seismometers} "
                + $"{(Streams ? "streams" : "contact seismometers")}, {QuakeTracker.MostQuakes} earthquakes"
        );
        var worst = 0.0;
        for (var round = 0; round < Rounds; round++)
        {
            using var rack = new Rack(Modules);
            using var server = new Subject(Tresq, rack, contactPollMilliseconds: null, streams: false, Enlarge);
            using Distributor swarm = new(server.Line);
            using Distributor other = new(server.SecondLine);
            var grounds = Array.ConvertAll(_streams, stream => new Ground(stream, TrembleGal));
            for (var quake = 1; quake < QuakeTracker.MostQuakes; quake++)
            {
                swarm.SmallReport();
                Thread.Sleep(20);
            }

            Subject.Until("The swarm's stop", () => rack.CoilsOn == Modules * Rack.Coils / 2);
            Thread.Sleep(TimeSpan.FromSeconds(5));
            var milliseconds = rack.Time(other.Report);
            Array.ForEach(grounds, ground => ground.Dispose());
            worst = Math.Max(worst, milliseconds);
            // csharpier-ignore
            output.WriteLine($"to the last coil: {milliseconds,6:F0} ms; {server.Usage().Megabytes:F0} MB");
        }

        output.WriteLine(worst <= MostMilliseconds ? "holds" : $"falls short: over {MostMilliseconds} ms");
        return worst <= MostMilliseconds;
    }

    private Plant Enlarge(Plant plant) =>
        plant with
        {
            Floors = [.. Enumerable.Range(0, Floors).Select(n => plant.Floors[0] with { Name = $"f{n}" })],
            Equipment =
            [
                .. plant.Equipment.Select(
                    (tool, n) => tool with { Floor = $"f{n % Floors}", LimitGal = n % 2 == 0 ? 1 : 200 }
                ),
            ],
            Seismometers = [.. Enumerable.Range(0, Seismometers).Select(n => Streams ? Streaming(n) : WithContact(n))],
        };

    private Seismometer WithContact(int n) =>
        new()
        {
            Name = $"s{n}",
            Module = $"m{n % Modules}",
            Contacts = [new() { Input = n / Modules, Gal = 5 }],
        };

    private Seismometer Streaming(int n) =>
        new()
        {
            Name = $"s{n}",
            Stream = new()
            {
                Protocol = StreamProtocol.RaspberryShake,
                Listen = $"{_streams[n]}",
                CountsPerGal = Simulator.Works.DemoPlant.CountsPerGal,
            },
        };
}
