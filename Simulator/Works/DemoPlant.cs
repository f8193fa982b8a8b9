using TResq.Protection.Description;
using TResq.Seismology;

namespace TResq.Simulator.Works;

/// <summary>The made-up plant of the demo.</summary>
internal static class DemoPlant
{
    public const string KeyVariable = "DEMO_DMDATA_KEY";

    public static readonly GeoPoint Place = new(38.32, 141.02);

    private static readonly double[] Levels = [2, 5, 25, 80, 250];

    public static Plant At(string distributor, string dmdata, string inputs, string relays) => new()
    {
        Format = Plant.CurrentFormat,
        Site = new() { Name = "Demo Works", Latitude = Place.Latitude, Longitude = Place.Longitude, Amplification = 1.6 },
        EewLines =
        [
            new() { Name = "main", Protocol = LineProtocol.JmaSocket, Connect = distributor },
            new() { Name = "backup", Protocol = LineProtocol.Dmdata, Url = dmdata, ApiKeyVariable = KeyVariable },
        ],
        Eew = new() { HoldSeconds = 10 },
        OnSite = new() { HoldSeconds = 5 },
        Modules = [new() { Name = "inputs", Profile = "generic", Address = inputs }, new() { Name = "relays", Profile = "generic", Address = relays }],
        Seismometers = [Meter("north", 0), Meter("south", 1), Meter("east", 2)],
        Floors = [Floor("basement", 14, 12), Floor("fab-1f", 24, 19), Floor("fab-3f", 36, 26)],
        Equipment =
        [
            Tool("stepper-1", "fab-3f", 60, 0),
            Tool("stepper-2", "fab-3f", 60, 1),
            Tool("stocker", "fab-3f", 200, 2),
            Tool("gas-cabinet", "fab-1f", 120, 3),
            Tool("furnace", "fab-1f", 250, 4),
            Tool("chiller", "basement", 900, 5),
        ],
        SystemOutputs = [new() { Role = SystemRole.Siren, Module = "relays", Coil = 8 }, new() { Role = SystemRole.Heartbeat, Module = "relays", Coil = 9 }],
    };

    private static Seismometer Meter(string name, int number) =>
        new() { Name = name, Module = "inputs", Contacts = [.. Levels.Select((gal, i) => new LevelContact { Input = number * Levels.Length + i, Gal = gal })] };

    private static Floor Floor(string name, double weak, double strong) => new() { Name = name, Curve = [new() { Pgv = 5, Factor = weak }, new() { Pgv = 50, Factor = strong }] };

    private static Equipment Tool(string name, string floor, double limitGal, int coil) =>
        new() { Name = name, Floor = floor, LimitGal = limitGal, Outputs = [new() { Module = "relays", Coil = coil, StopWhen = CoilValue.On }] };
}
