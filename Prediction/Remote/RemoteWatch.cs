using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Prediction.Remote;

/// <summary>One remote station, as the decision knows it.</summary>
internal sealed class WatchedStation(int addedInRevision)
{
    public required RemoteStation Settings { get; set; }

    public int AddedInRevision => addedInRevision;

    /// <summary>From the site.</summary>
    public double Km { get; set; }

    public Health Health { get; set; }

    /// <summary>Null while it is quiet, or is not believed.</summary>
    public RemoteReading? Reading { get; set; }

    public TimeSpan LastFelt { get; set; } = Moment.Never;

    public TimeSpan? FeelsSince { get; set; }

    public List<string> Aspects { get; set; } = [];
}

/// <summary>Takes in what the remote stations say, and supervises them and the thread that listens to them.</summary>
internal sealed class RemoteWatch(Desk desk, FaultBoard faults, StopInterlock interlock, QuakeTracker quakes)
{
    public const string Part = "remote stations";

    private const double StalledSeconds = 5, RestlessSeconds = 600;
    private static readonly FaultKey Stalled = new(DeviceKind.Server, Part, "stalled");

    private Dictionary<string, WatchedStation> _byName = [];
    private RemoteHeard? _last;
    private TimeSpan _dueAt;

    public WatchedStation[] Stations { get; private set; } = [];

    /// <summary>The stations with a reading, the nearest first.</summary>
    public WatchedStation[] Feeling { get; private set; } = [];

    public IReadOnlyList<RemoteSource> Sources => _last?.Sources ?? [];

    public void Adopt()
    {
        if (Stations.Length == 0)
        {
            _dueAt = desk.Now.After(Math.Max(StalledSeconds, desk.Plant.Supervision.GraceSeconds));
        }

        Stations = [.. desk.Plant.RemoteStations.Select(Carry).OrderBy(station => station.Km)];
        _byName = Stations.ToDictionary(station => station.Settings.Name);
        Regroup();
        if (Stations.Length == 0)
        {
            Forget();
            faults.Clear(Stalled);
        }
    }

    /// <summary>Call when a bypass begins or ends.</summary>
    public void Regroup()
    {
        foreach (var station in Stations.Where(IsBypassed))
        {
            (station.Reading, station.LastFelt) = (null, Moment.Never);
        }

        Feeling = Array.FindAll(Stations, station => station.Reading is not null);
    }

    /// <summary>Whether there is anything to weigh.</summary>
    public bool Heard(RemoteHeard heard)
    {
        if (Stations.Length == 0)
        {
            return false;
        }

        (_last, _dueAt) = (heard, desk.Now.After(StalledSeconds));
        Array.ForEach(Feeling, station => station.Reading = null);
        foreach (var reading in heard.Readings)
        {
            if (_byName.GetValueOrDefault(reading.Station) is { } station)
            {
                station.Reading = reading;
            }
        }

        foreach (var station in Stations)
        {
            station.FeelsSince = station.Reading is null ? null : station.FeelsSince ?? desk.Now.Elapsed;
            station.Reading = IsRestless(station) ? null : station.Reading;
            station.LastFelt = station.Reading is null ? station.LastFelt : desk.Now.Elapsed;
        }

        Regroup();
        quakes.Take(heard);
        return Feeling.Length + heard.Sources.Count > 0;
    }

    /// <summary>Raises and clears faults. It is kept apart from hearing, so that stops go first.</summary>
    public void Tell(RemoteHeard heard)
    {
        faults.Clear(Stalled);
        var (waiting, troubles) = (heard.Waiting.ToHashSet(), heard.Troubles.ToLookup(trouble => trouble.Station));
        foreach (var station in Stations.Where(station => station.AddedInRevision <= heard.Revision))
        {
            var name = station.Settings.Name;
            var found = !IsRestless(station) ? troubles[name] : troubles[name].Append(new(name, "restless", new(
                $"{name} has not been quiet for {RestlessSeconds / 60} minutes, and is left out of the rules.", $"{name} が {RestlessSeconds / 60} 分以上揺れ続けているため、判定から外します。")));
            station.Health = found.Any(trouble => trouble.Aspect is "" or "channel" or "restless") ? Health.Faulty : waiting.Contains(name) ? Health.Starting : Health.Sound;
            if (station.Aspects.Count > 0 || found.Any())
            {
                Report(station, [.. found]);
            }
        }
    }

    public void Tick()
    {
        if (Stations.Length > 0 && desk.Now.Elapsed > _dueAt && !faults.Stands(Stalled))
        {
            Forget();
            Array.ForEach(Stations, station => station.Health = Health.Faulty);
            faults.Raise(Stalled, new("The processing of the remote stations has stalled, so they give no warning.", "遠隔観測点の処理が止まっているため、自社の警報は出ません。"));
        }
    }

    public IEnumerable<Text> Left() => Stations.Length > 0 && Stations.Count(station => station.Health == Health.Sound && !IsBypassed(station)) is var sound
        ? [new($"{sound} of {Stations.Length} remote stations are sound.", $"遠隔観測点は {Stations.Length} 点中 {sound} 点が正常です。")]
        : [];

    public RemoteStatus[] Status() => Array.ConvertAll(Stations, station => new RemoteStatus(station.Settings.Name, station.Health, station.Settings.Place(), station.Km, station.Reading));

    private bool IsBypassed(WatchedStation station) => interlock.IsBypassed(DeviceKind.RemoteStation, station.Settings.Name);

    private bool IsRestless(WatchedStation station) => station.FeelsSince is { } since && desk.Now.SecondsSince(since) > RestlessSeconds;

    private void Report(WatchedStation station, List<RemoteTrouble> found)
    {
        FaultKey Key(string aspect) => new(DeviceKind.RemoteStation, station.Settings.Name, aspect);
        var aspects = found.ConvertAll(trouble => trouble.Aspect);
        foreach (var gone in station.Aspects.Except(aspects))
        {
            faults.Clear(Key(gone));
        }

        found.ForEach(trouble => faults.Raise(Key(trouble.Aspect), trouble.Message));
        station.Aspects = aspects;
    }

    private void Forget()
    {
        Array.ForEach(Feeling, station => station.Reading = null);
        (_last, Feeling) = (null, []);
    }

    private WatchedStation Carry(RemoteStation settings)
    {
        var station = _byName.GetValueOrDefault(settings.Name) ?? new(desk.Revision) { Settings = settings };
        (station.Settings, station.Km) = (settings, settings.Place().DistanceKm(desk.Model.Place));
        return station;
    }
}
