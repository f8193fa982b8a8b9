using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Prediction.Inputs;

namespace TResq.Prediction.Remote;

/// <summary>One remote station, as the decision knows it.</summary>
public sealed class WatchedStation
{
    public required RemoteStation Settings { get; set; }

    /// <summary>From the site.</summary>
    public double Km { get; set; }

    /// <summary>Null while it is quiet, or is not believed.</summary>
    public RemoteReading? Reading { get; set; }

    public TimeSpan LastFelt { get; set; } = Moment.Never;

    public TimeSpan? FeelsSince { get; set; }
}

/// <summary>Takes in what the remote stations say, and keeps the readings that can be believed.</summary>
public sealed class RemoteWatch(IPredictionHost host, QuakeTracker quakes)
{
    public const string Part = "remote stations";

    public const double RestlessSeconds = 600;

    private const double StalledSeconds = 5;

    private Dictionary<string, WatchedStation> _byName = [];
    private RemoteHeard? _last;
    private TimeSpan _dueAt;

    public WatchedStation[] Stations { get; private set; } = [];

    /// <summary>The stations with a reading, the nearest first.</summary>
    public WatchedStation[] Feeling { get; private set; } = [];

    public IReadOnlyList<RemoteSource> Sources => _last?.Sources ?? [];

    /// <summary>The thread that listens to the stations has said nothing for too long.</summary>
    public bool IsStalled => Stations.Length > 0 && host.Now.Elapsed > _dueAt;

    public void Adopt()
    {
        if (Stations.Length == 0)
        {
            _dueAt = host.Now.After(Math.Max(StalledSeconds, host.Plant.Supervision.GraceSeconds));
        }

        Stations = [.. host.Plant.RemoteStations.Select(Carry).OrderBy(station => station.Km)];
        _byName = Stations.ToDictionary(station => station.Settings.Name);
        Regroup();
        if (Stations.Length == 0)
        {
            Forget();
        }
    }

    /// <summary>Call when a bypass begins or ends.</summary>
    public void Regroup()
    {
        foreach (var station in Stations.Where(IsBypassed))
        {
            station.Reading = null;
            station.LastFelt = Moment.Never;
        }

        Feeling = Array.FindAll(Stations, station => station.Reading is not null);
    }

    /// <summary>Whether anything has changed that may call for a stop.</summary>
    public bool Heard(RemoteHeard heard)
    {
        if (Stations.Length == 0)
        {
            return false;
        }

        _last = heard;
        _dueAt = host.Now.After(StalledSeconds);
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
            station.FeelsSince = station.Reading is null ? null : station.FeelsSince ?? host.Now.Elapsed;
            station.Reading = IsRestless(station) ? null : station.Reading;
            station.LastFelt = station.Reading is null ? station.LastFelt : host.Now.Elapsed;
        }

        Regroup();
        quakes.Take(heard);
        return Feeling.Length + heard.Sources.Count > 0;
    }

    public bool IsBypassed(WatchedStation station) => host.IsBypassed(DeviceKind.RemoteStation, station.Settings.Name);

    public bool IsRestless(WatchedStation station) =>
        station.FeelsSince is { } since && host.Now.SecondsSince(since) > RestlessSeconds;

    /// <summary>Drops all readings, which nothing will bring up to date.</summary>
    public void Forget()
    {
        Array.ForEach(Feeling, station => station.Reading = null);
        _last = null;
        Feeling = [];
    }

    private WatchedStation Carry(RemoteStation settings)
    {
        var station = _byName.GetValueOrDefault(settings.Name) ?? new() { Settings = settings };
        station.Settings = settings;
        station.Km = settings.Place().DistanceKm(host.Model.Place);
        return station;
    }
}
