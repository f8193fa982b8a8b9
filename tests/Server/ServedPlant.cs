using System.Net.Http.Json;
using System.Text.Json;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Server.Hosting;
using TResq.Simulator.Distributors;
using TResq.Simulator.Modules;

namespace TResq.Server.Tests;

/// <summary>A real server in this process, with a distributor and a relay module. M7.6 stops "stepper" alone.</summary>
internal sealed class ServedPlant : IAsyncDisposable
{
    public const string Token = "a-token-for-tests";

    private PlantServer? _server;
    private int _quakes;

    public ServedPlant() =>
        Plant = new()
        {
            Format = 1,
            Method = Method.Published,
            Site = new()
            {
                Name = "works",
                Latitude = 38.32,
                Longitude = 141.02,
                Amplification = 1.6,
            },
            EewLines =
            [
                new()
                {
                    Name = "main",
                    Protocol = LineProtocol.JmaSocket,
                    Connect = Line.Address.ToString(),
                },
            ],
            Modules =
            [
                new()
                {
                    Name = "relays",
                    Profile = "generic",
                    Address = Relays.Address,
                },
            ],
            Floors = [new() { Name = "fab", Curve = [new() { Pgv = 10, Factor = 30 }] }],
            Equipment = [Tool("stepper", 50, 0), Tool("conveyor", 400, 1)],
        };

    public ScratchFolder Folder { get; } = new();

    public VirtualJmaDistributor Line { get; } = VirtualJmaDistributor.Listen(TimeProvider.System);

    public VirtualModule Relays { get; } = new();

    public Plant Plant { get; set; }

    public PlantServer Server => _server!;

    public HttpClient Http { get; private set; } = new();

    public static Equipment Tool(string name, double limitGal, int coil) =>
        new()
        {
            Name = name,
            Floor = "fab",
            LimitGal = limitGal,
            Outputs =
            [
                new()
                {
                    Module = "relays",
                    Coil = coil,
                    StopWhen = CoilValue.On,
                },
            ],
        };

    public async Task StartAsync(Func<ServerSettings, ServerSettings>? change = null)
    {
        await StopAsync();
        var settings = new ServerSettings(Folder.File("data"))
        {
            FirstPlant = () => PlantFile.Read(PlantFile.Write(Plant)),
            Urls = "http://127.0.0.1:0",
            Environment = name => name == "TRESQ_API_TOKEN" ? Token : null,
        };
        _server = await PlantServer.StartAsync(
            change?.Invoke(settings) ?? settings,
            TestContext.Current.CancellationToken
        );
        Http = new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(_server.Url),
            DefaultRequestHeaders = { Authorization = new("Bearer", Token) },
        };
    }

    public async Task StopAsync()
    {
        Http.Dispose();
        if (Interlocked.Exchange(ref _server, null) is { } server)
        {
            await server.DisposeAsync();
        }
    }

    public async Task<VirtualQuake> ShakeAsync(double magnitude = 7.6)
    {
        var quake = new VirtualQuake(
            $"{20300101000000 + ++_quakes}",
            DateTimeOffset.UtcNow.AddSeconds(-5),
            new(38.1, 142.9),
            10,
            magnitude
        );
        await Soon.True(() => Line.IsConnected && Line.Send(quake.Code(1, DateTimeOffset.UtcNow)));
        await Soon.True(() => Server.Live.Snapshot.Earthquakes.Any(heard => heard.Report.EventId == quake.Id));
        return quake;
    }

    public async Task CancelAsync(VirtualQuake quake)
    {
        await Soon.True(() => Line.IsConnected && Line.Send(quake.CancelCode(1, DateTimeOffset.UtcNow)));
        await Soon.True(() => !Server.Live.Snapshot.Equipment.Any(equipment => equipment.CauseStands));
    }

    public async Task<int> PostAsync(string route, string body)
    {
        using var reply = await Http.PostAsync(
            route,
            new StringContent(body, null, "application/json"),
            TestContext.Current.CancellationToken
        );
        return (int)reply.StatusCode;
    }

    public async Task<string[]> StoppedAsync() =>
        [
            .. (await Http.GetFromJsonAsync<JsonElement>("/api/v1/status", TestContext.Current.CancellationToken))
                .GetProperty("equipment")
                .EnumerateArray()
                .Where(equipment => equipment.GetProperty("state").GetString() == "stopped")
                .Select(equipment => equipment.GetProperty("name").GetString()!),
        ];

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await Line.DisposeAsync();
        Relays.Dispose();
        Folder.Dispose();
    }
}
