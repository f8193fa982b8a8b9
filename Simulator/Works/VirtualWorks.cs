using System.Collections.Concurrent;
using TResq.Protection;
using TResq.Protection.Description;
using TResq.Seismology;
using TResq.Simulator.Distributors;
using TResq.Simulator.Modules;

namespace TResq.Simulator.Works;

/// <summary>The demo's plant on real loopback sockets: two distributors, seismometers and relays.</summary>
internal sealed class VirtualWorks : IAsyncDisposable
{
    private const double ContactHoldSeconds = 0.5;

    private readonly TimeProvider _time;
    private readonly VirtualJmaDistributor _main;
    private readonly VirtualDmdata _backup;
    private readonly VirtualModule _inputs = new();
    private readonly VirtualModule _relays = new();

    private VirtualWorks(TimeProvider time, VirtualDmdata backup)
    {
        (_time, _main, _backup) = (time, VirtualJmaDistributor.Listen(time), backup);
        Plant = DemoPlant.At(_main.Address.ToString(), backup.Url, _inputs.Address, _relays.Address);
    }

    public Plant Plant { get; }

    public static async Task<VirtualWorks> StartAsync(TimeProvider time) => new(time, await VirtualDmdata.StartAsync(time));

    public string? Secret(string variable) => variable == DemoPlant.KeyVariable ? _backup.ApiKey : null;

    /// <summary>Plays it in true time. Returns when each piece of equipment's relay moved, in seconds from the origin.</summary>
    public async Task<IReadOnlyDictionary<string, double>> PlayAsync(Scenario scenario, CancellationToken cancellation)
    {
        var (ground, stops, started) = (scenario.Ground(), new ConcurrentDictionary<string, double>(), _time.GetTimestamp());
        var origin = _time.GetUtcNow().AddSeconds(-scenario.FirstSeconds);
        var quake = new VirtualQuake($"{origin.ToOffset(Jst.Offset):yyyyMMddHHmmss}", origin, scenario.Epicentre, scenario.DepthKm, 0);
        double Seconds() => scenario.FirstSeconds + _time.GetElapsedTime(started).TotalSeconds;
        void Note(int coil, bool on)
        {
            if (on && Plant.Equipment.FirstOrDefault(equipment => equipment.Outputs[0].Coil == coil) is { } stopped)
            {
                stops.TryAdd(stopped.Name, Seconds());
            }
        }

        _relays.CoilChanged += Note;
        try
        {
            using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(10), _time);
            for (var sent = 0; Seconds() < Math.Min(ground.Seconds, scenario.SSeconds + 4 * scenario.RiseSeconds) && await timer.WaitForNextTickAsync(cancellation);)
            {
                SetContacts(PeakGal(ground, Seconds()));
                if (sent < scenario.Reports.Count && Seconds() >= scenario.Reports[sent].Seconds)
                {
                    Announce(scenario, quake with { Magnitude = scenario.Reports[sent].Magnitude }, ++sent);
                }
            }
        }
        finally
        {
            _relays.CoilChanged -= Note;
            _main.Restore();
            SetContacts(0);
        }

        return stops;
    }

    public async ValueTask DisposeAsync()
    {
        await _main.DisposeAsync();
        await _backup.DisposeAsync();
        _inputs.Dispose();
        _relays.Dispose();
    }

    private static double PeakGal(Motion ground, double seconds)
    {
        var peak = 0.0;
        for (var i = Math.Max(0, (int)((seconds - ContactHoldSeconds) * ground.RateHz)); i < Math.Min(ground.Length, seconds * ground.RateHz); i++)
        {
            peak = Math.Max(peak, double.Hypot(double.Hypot(ground.North[i], ground.East[i]), ground.Up[i]));
        }

        return peak;
    }

    private void Announce(Scenario scenario, VirtualQuake quake, int serial)
    {
        if (scenario.CutsMainLine && serial > 1)
        {
            _main.Cut();
        }

        var (now, final) = (_time.GetUtcNow(), serial == scenario.Reports.Count);
        _main.Send(quake.Code(serial, now, final));
        _backup.Send(quake.Xml(serial, now, final));
    }

    private void SetContacts(double gal)
    {
        foreach (var contact in Plant.Seismometers.SelectMany(seismometer => seismometer.Contacts))
        {
            _inputs.SetInput(contact.Input, gal >= contact.Gal);
        }
    }
}
