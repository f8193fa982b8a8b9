using System.Net.Sockets;
using System.Text;
using TResq.Contacts;
using TResq.EewClient;
using TResq.EewClient.Lines;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Runtime;
using TResq.Seismology;
using TResq.Simulator.Modules;

namespace TResq.Server.Hosting;

/// <summary>
/// A line, queue, decision and module bank of the live kinds, around two virtual modules on loopback ports.
/// It is given no address of the real plant, and so cannot touch an output.
/// </summary>
internal sealed class RehearsalRig(Method method, string? node) : IAsyncDisposable
{
    public const int Area = 222;
    public static readonly GeoPoint Place = new(36, 138);

    private const string Line = "line";
    private const string Stream = "stream";
    private const string AnyPort = "127.0.0.1:0";
    private const int CoilsEach = 3;

    private readonly Shutdown _shutdown = new(TimeProvider.System);
    private readonly InputQueue _queue = new();
    private readonly VirtualModule[] _modules = [new(), new(framing: Framing.RtuOverTcp)];
    private readonly Socket _distributor = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
    {
        NoDelay = true,
        LingerState = new(true, 0),
    };
    private readonly TaskCompletionSource _scanned = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _coilsOn;

    /// <summary>Ends when every coil has been written.</summary>
    public Task Stopped => _stopped.Task;

    public async Task OpenAsync(CancellationToken cancellation)
    {
        Array.ForEach(_modules, module => module.CoilChanged += Count);
        var plant = Describe();
        var bank = new ModuleBank(Hear, TimeProvider.System);
        Own(bank);
        var startup = new StartupState(new(1, DateTimeOffset.UnixEpoch, "", "", ""), plant, null);
        var loop = new DecisionLoop(
            startup,
            node is null ? null : new(node, 1),
            _queue,
            new RehearsalOutlet(bank),
            TimeProvider.System
        );
        Own(new DecisionThread(loop, _queue));
        var lines = new EewLines(_queue.Post, TimeProvider.System, _ => null);
        _shutdown.AddPart(lines.DisposeAsync);
        await lines.ApplyAsync(plant.EewLines);
        await _distributor.ConnectAsync(
            lines.ListeningOn(Line) ?? throw new IOException("no loopback port could be opened"),
            cancellation
        );
        await _scanned.Task.WaitAsync(cancellation);
        if (Volatile.Read(ref _coilsOn) != 0)
        {
            throw new InvalidOperationException("a coil was written with no cause");
        }
    }

    public void Send(string telegram) =>
        _distributor.Send(Encoding.UTF8.GetBytes($"{Encoding.UTF8.GetByteCount(telegram):00000000}aN{telegram}"));

    public void CloseContact() => _modules[0].SetInput(0, true);

    /// <summary>
    /// Quiet ground, then motion that grows past every limit. It skips the stream's socket, which real samples use all
    /// the time.
    /// </summary>
    public void Shake()
    {
        const int RateHz = 100;
        const int QuietSeconds = 12;
        const int Seconds = 16;
        const double NoiseGal = 0.05;
        const double GalPerSecond = 100;
        const double ShakingHz = 2;
        var start = DateTimeOffset.UtcNow.AddSeconds(-Seconds);
        var random = new Random(1);
        double[] Channel(int second) =>
            [
                .. Enumerable
                    .Range(0, RateHz)
                    .Select(i => second + (double)i / RateHz)
                    .Select(t =>
                        NoiseGal * random.NextDouble()
                        + GalPerSecond * Math.Max(0, t - QuietSeconds) * double.SinPi(2 * ShakingHz * t)
                    ),
            ];
        for (var second = 0; second < Seconds; second++)
        {
            _queue.Post(
                new SamplesHeard(
                    Stream,
                    start.AddSeconds(second),
                    RateHz,
                    Channel(second),
                    Channel(second),
                    Channel(second)
                )
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        _distributor.Dispose();
        await _shutdown.EndAsync();
        Array.ForEach(_modules, module => module.Dispose());
    }

    private void Own(IDisposable part) =>
        _shutdown.AddPart(() =>
        {
            part.Dispose();
            return ValueTask.CompletedTask;
        });

    private void Hear(Input input)
    {
        _queue.Post(input);
        if (input is ModuleScanned { Inputs.Length: > 0 })
        {
            _scanned.TrySetResult();
        }
    }

    private void Count(int coil, bool on)
    {
        if (Interlocked.Add(ref _coilsOn, on ? 1 : -1) == _modules.Length * CoilsEach)
        {
            _stopped.TrySetResult();
        }
    }

    // Coils 0 and 1 are one write and coil 3 another, so that both of Modbus's coil writes are played.
    private Plant Describe() =>
        new()
        {
            Format = Plant.CurrentFormat,
            Method = method,
            Site = new()
            {
                Name = "rehearsal",
                Latitude = Place.Latitude,
                Longitude = Place.Longitude,
                Amplification = 1.6,
                ForecastArea = Area,
            },
            EewLines =
            [
                new()
                {
                    Name = Line,
                    Protocol = LineProtocol.JmaSocket,
                    Listen = AnyPort,
                },
            ],
            Modules =
            [
                new()
                {
                    Name = "0",
                    Profile = "generic",
                    Address = _modules[0].Address,
                },
                new()
                {
                    Name = "1",
                    Profile = "generic",
                    Address = _modules[1].Address,
                    Framing = Framing.RtuOverTcp,
                },
            ],
            Seismometers =
            [
                new()
                {
                    Name = "contact",
                    Module = "0",
                    Contacts = [new() { Input = 0, Gal = 250 }],
                },
                new()
                {
                    Name = Stream,
                    Stream = new()
                    {
                        Protocol = StreamProtocol.Win,
                        Listen = AnyPort,
                        CountsPerGal = 1000,
                    },
                },
            ],
            Votes = 1,
            Floors =
            [
                new()
                {
                    Name = "floor",
                    Curve = [new() { Pgv = 5, Factor = 30 }, new() { Pgv = 50, Factor = 22 }],
                    Oscillator = new() { Period = 0.3 },
                },
            ],
            Equipment =
            [
                .. from module in Enumerable.Range(0, _modules.Length)
                from coil in (int[])[0, 1, 3]
                select new Equipment
                {
                    Name = $"{module}-{coil}",
                    Floor = "floor",
                    LimitGal = 100,
                    Outputs =
                    [
                        new()
                        {
                            Module = $"{module}",
                            Coil = coil,
                            StopWhen = CoilValue.On,
                        },
                    ],
                },
            ],
        };
}
