using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Prediction.Methods;
using TResq.Prediction.OnSite;
using TResq.Protection.Deciding;
using TResq.Seismology;

namespace TResq.Prediction.Remote;

/// <summary>Each piece of equipment's <see cref="RemoteRules"/>. Equipment with the same rules is judged once.</summary>
internal sealed class RailwayRules(Desk desk, RemoteWatch remote, QuakeTracker quakes, SiteWatch site)
{
    private const double SecondSensorSeconds = 10, SKmPerSecond = 3;

    private readonly Dictionary<WatchedStation, bool> _seconded = [];
    private RemoteRules[] _sets = [];
    private int[] _setOf = [];
    private Quake? _shaking;

    private RemotePolicy Policy => desk.Plant.RemoteWarning;

    public void Adopt()
    {
        _sets = [.. desk.Plant.Equipment.Select(equipment => equipment.Remote).OfType<RemoteRules>().Distinct()];
        var places = _sets.Index().ToDictionary(set => set.Item, set => set.Index);
        _setOf = [.. desk.Plant.Equipment.Select(equipment => equipment.Remote is null ? -1 : places[equipment.Remote])];
    }

    public void Gather(List<PredictionRequest> requests)
    {
        if (_sets.Length == 0)
        {
            return;
        }

        foreach (var quake in quakes.Standing().Where(quake => quake.Report?.Own is not null))
        {
            // The verdict on what one station alone has felt can still change, when the site feels it too.
            var isSettled = quake.Report!.Own!.Stations > 1 || site.LastFelt >= quake.OriginAt;
            var request = quake.RadiusRequest ?? new RuleRequest(quake, _setOf, Array.ConvertAll(_sets, rules => WithinRadius(rules, quake)));
            quake.RadiusRequest = isSettled ? request : null;
            requests.Add(request);
        }

        if (remote.Feeling.Length == 0)
        {
            return;
        }

        _seconded.Clear();
        var hits = Array.ConvertAll(_sets, AtAnyStation);
        if (hits.Max(hit => hit?.Km) is { } farthestKm)
        {
            // The shaking has still to travel here. Kept as an earthquake of its own, it is remembered through a restart.
            var id = _shaking?.Stands(desk.Now) == true ? _shaking.Id : $"own-{desk.Now.Wall.ToOffset(Jst.Offset):yyyyMMddHHmmss}-shaking";
            _shaking = quakes.Hold(id, farthestKm / SKmPerSecond);
            requests.Add(new RuleRequest(_shaking, _setOf, Array.ConvertAll(hits, hit => hit?.Reason)));
        }
    }

    private Func<StopReason>? WithinRadius(RemoteRules rules, Quake quake)
    {
        var source = quake.Report!.Own!;
        if (!rules.DamageRadius || source.Magnitude is not { } magnitude || !(rules.ActAlone || source.Stations > 1 || site.LastFelt >= quake.OriginAt))
        {
            return null;
        }

        var (km, radiusKm) = (source.Epicentre.DistanceKm(desk.Model.Place), Math.Pow(10, Policy.DamageSlope * magnitude + Policy.DamageIntercept));
        return km > radiusKm ? null : () => new(StopCause.DamageRadius, new(
            $"The site is {km:F0} km from the epicentre, within the damage radius of {radiusKm:F0} km, by {RemoteJournal.Name(source).En}.",
            $"{RemoteJournal.Name(source).Ja}による震央距離 {km:F0} km が、被害半径 {radiusKm:F0} km 以内です。"))
        { EventId = source.Id };
    }

    private (double Km, Func<StopReason> Reason)? AtAnyStation(RemoteRules rules)
    {
        foreach (var station in remote.Feeling)
        {
            if (Reached(rules, station) is var (cause, value, limit) && (rules.ActAlone || IsSeconded(station)))
            {
                return (station.Km, () => Explain(station, cause, value, limit));
            }
        }

        return null;
    }

    private (StopCause Cause, double Value, double Limit)? Reached(RemoteRules rules, WatchedStation station)
    {
        var (reading, near) = (station.Reading!, station.Km <= rules.NearKm);

        // Kodera and others (2018): the station's intensity, with its ground's term exchanged for the site's.
        var plum = reading.Intensity + (JmaForecast.Intensity(desk.Model.Amplification) - JmaForecast.Intensity(1) - station.Settings.IntensityTerm ?? 0);
        return rules switch
        {
            { NearGal: { } limit } when near && reading.Gal >= limit => (StopCause.RemoteAcceleration, reading.Gal, limit),
            { FarGal: { } limit } when station.Km <= rules.FarKm && reading.Gal >= limit => (StopCause.RemoteAcceleration, reading.Gal, limit),
            { PredictedIntensity: { } limit } when near && reading.PredictedIntensity >= limit => (StopCause.RemotePWave, reading.PredictedIntensity!.Value, limit),
            { PlumIntensity: { } limit } when station.Km <= Policy.PlumKm && plum >= limit => (StopCause.RemotePlum, plum, limit),
            _ => null,
        };
    }

    private bool IsSeconded(WatchedStation station) => _seconded.TryGetValue(station, out var known) ? known : _seconded[station] =
        desk.Now.SecondsSince(site.LastFelt) <= SecondSensorSeconds
        || Array.Exists(remote.Stations, other =>
            other != station && desk.Now.SecondsSince(other.LastFelt) <= SecondSensorSeconds && other.Settings.Place().DistanceKm(station.Settings.Place()) <= Policy.SecondSensorKm);

    private StopReason Explain(WatchedStation station, StopCause cause, double value, double limit)
    {
        var who = new Text($"{station.Settings.Name}, {station.Km:F0} km away,", $"{station.Km:F0} km 先の {station.Settings.Name} ");
        Text message = cause switch
        {
            StopCause.RemoteAcceleration => new($"The remote station {who.En} measured {value:F0} gal, against a limit of {limit} gal.", $"{who.Ja}で {value:F0} gal を観測しました（設定 {limit} gal）。"),
            StopCause.RemotePWave => new($"The P wave at {who.En} predicts intensity {value:F1}, against a limit of {limit}.", $"{who.Ja}の P 波から震度 {value:F1} を予測しました（設定 {limit}）。"),
            _ => new($"The shaking at {who.En} predicts intensity {value:F1} here by PLUM, against a limit of {limit}.", $"{who.Ja}の揺れから PLUM 法で震度 {value:F1} を予測しました（設定 {limit}）。"),
        };
        return new(cause, message) { EventId = _shaking!.Id, Station = station.Settings.Name };
    }
}
