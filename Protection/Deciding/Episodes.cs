using TResq.Protection.Journal;
using TResq.Protection.Latching;
using TResq.Protection.OnSite;
using TResq.Protection.Operating;
using TResq.Protection.Status;

namespace TResq.Protection.Deciding;

/// <summary>The details of an <see cref="EntryKind.Earthquake"/> entry. This is a stored format: add keys, rename none.</summary>
internal sealed record EpisodeMark(string Id, DateTimeOffset Began, bool Ended)
{
    /// <summary>Equipment that was stopped before it began.</summary>
    public IReadOnlyList<string> StoppedBefore { get; init; } = [];

    public IReadOnlyList<Bypass> Bypasses { get; init; } = [];

    public IReadOnlyList<string> FaultySeismometers { get; init; } = [];

    /// <summary>At its end: the highest acceleration that was predicted, by floor.</summary>
    public IReadOnlyDictionary<string, double> PredictedGals { get; init; } = new Dictionary<string, double>();

    /// <summary>At its end: what each seismometer saw of it, by name.</summary>
    public IReadOnlyDictionary<string, SensorAccount>? Sensors { get; init; }

    /// <summary>The server has restarted, and takes up an earthquake that had begun before.</summary>
    public bool Resumed { get; init; }
}

/// <summary>Tells when an earthquake begins and ends for the site: from the first thing felt, stopped or forecast until all of that is over.</summary>
internal sealed class Episodes(Desk desk, SiteWatch site, Latches latches, Fusion fusion, Bypasses bypasses)
{
    /// <summary>A stop this shortly before an earthquake's mark belongs to it.</summary>
    public static readonly TimeSpan Lead = TimeSpan.FromSeconds(1);

    // A forecast of class 2 is worth a record even if nothing is felt.
    private const double LeastIntensity = 1.5;

    private EpisodeMark? _current;
    private Dictionary<string, double> _predicted = [];
    private string? _lastName;
    private int _namesakes;

    public void Tick()
    {
        var going = site.IsShaking || latches.AnyEarthquakeStands || fusion.Intensity() >= LeastIntensity;
        if (going)
        {
            _current ??= Begin();
            foreach (var (floor, gal) in desk.Plant.Floors.Zip(fusion.FloorGals()))
            {
                _predicted[floor.Name] = Math.Max(gal, _predicted.GetValueOrDefault(floor.Name));
            }
        }
        else if (_current is not null)
        {
            desk.Record(EntryKind.Earthquake, _current.Id, new("The earthquake has ended.", "地震が終わりました。"), new EpisodeMark(_current.Id, _current.Began, Ended: true) { PredictedGals = _predicted });
            (_current, _predicted) = (null, []);
        }
    }

    private EpisodeMark Begin()
    {
        var name = $"{desk.Now.Wall.ToOffset(Jst.Offset):yyyyMMdd-HHmmss}";
        (_namesakes, _lastName) = (name == _lastName ? _namesakes + 1 : 1, name);
        var mark = new EpisodeMark(_namesakes > 1 ? $"{name}-{_namesakes}" : name, desk.Now.Wall, Ended: false)
        {
            StoppedBefore = [.. latches.All.Where(latch => latch.StoppedAt < desk.Now.Wall - Lead).Select(latch => latch.Name)],
            Bypasses = bypasses.Status(),
            FaultySeismometers = [.. site.Status().Where(meter => meter.Health == Health.Faulty).Select(meter => meter.Name)],
        };
        desk.Record(EntryKind.Earthquake, mark.Id, new("An earthquake has begun.", "地震が始まりました。"), mark);
        return mark;
    }
}
