using TResq.Plants.Description;
using TResq.Prediction.Inputs;

namespace TResq.Protection.Tests.Remote;

internal static class RemoteRig
{
    /// <summary>Due south of the site, at 11, 22, 100 and 300 km.</summary>
    public static Plant Works(RemoteRules? ofSturdy = null) =>
        Rig.Works with
        {
            RemoteStations =
            [
                Station("near", 34.9, 1),
                Station("next", 34.8, 2),
                Station("sea", 34.1, 3),
                Station("far", 32.3, 4),
            ],
            Equipment = [Rig.Works.Equipment[0], Rig.Works.Equipment[1] with { Remote = ofSturdy }],
        };

    public static RemoteStation Station(string name, double latitude, int port) =>
        new()
        {
            Name = name,
            Latitude = latitude,
            Longitude = 135,
            Stream = new()
            {
                Protocol = StreamProtocol.RaspberryShake,
                Listen = $"127.0.0.1:{port}",
                CountsPerGal = 1,
            },
        };

    /// <summary>100 km away. M7 stops "fragile" alone.</summary>
    public static RemoteSource Source(this Rig rig, double magnitude = 7, int stations = 3) =>
        new("own-1", rig.Now.Wall.AddSeconds(-5), new(34.1, 135), 10, magnitude, stations, 8, 0.3);

    public static RemoteReading Felt(string station, double gal = 1, double intensity = 0, double? predicted = null) =>
        new(station, gal, intensity, predicted);

    /// <summary>Says the same ten times a second.</summary>
    public static void Say(
        this Rig rig,
        RemoteSource[]? sources = null,
        RemoteReading[]? readings = null,
        double seconds = 0.1,
        RemoteTrouble[]? troubles = null
    )
    {
        for (var i = 0; i < Math.Round(seconds * 10); i++)
        {
            rig.Apply(
                new RemoteHeard(rig.Now.Wall, sources ?? [], readings ?? []) { Revision = 1, Troubles = troubles ?? [] }
            );
            rig.Wait(0.1);
        }
    }
}
