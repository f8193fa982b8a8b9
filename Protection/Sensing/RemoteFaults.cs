using TResq.Interlock;
using TResq.Plants;
using TResq.Prediction;
using TResq.Prediction.Inputs;
using TResq.Prediction.Remote;
using TResq.Protection.Journal;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Protection.Sensing;

/// <summary>Supervises the remote stations, and the thread that listens to them.</summary>
internal sealed class RemoteFaults(IPlantInForce inForce, RemoteWatch remote, FaultBoard faults)
{
    private const double RestlessMinutes = RemoteWatch.RestlessSeconds / 60;

    private static readonly FaultKey Stalled = new(DeviceKind.Server, RemoteWatch.Part, "stalled");

    private Dictionary<WatchedStation, Findings> _findings = [];

    /// <summary>Call when the prediction has adopted the plant.</summary>
    public void Adopt()
    {
        _findings = remote.Stations.ToDictionary(
            station => station,
            station => _findings.GetValueOrDefault(station) ?? new(inForce.Revision)
        );
        if (remote.Stations.Length == 0)
        {
            faults.Clear(Stalled);
        }
    }

    public void Heard(RemoteHeard heard)
    {
        faults.Clear(Stalled);
        var waiting = heard.Waiting.ToHashSet();
        var troubles = heard.Troubles.ToLookup(trouble => trouble.Station);
        foreach (var station in remote.Stations.Where(station => _findings[station].AddedInRevision <= heard.Revision))
        {
            var name = station.Settings.Name;
            var findings = _findings[station];
            var found = remote.IsRestless(station) ? troubles[name].Append(Restless(name)) : troubles[name];
            var isFaulty = found.Any(trouble => trouble.Aspect is "" or "channel" or "restless");
            findings.Health =
                isFaulty ? Health.Faulty
                : waiting.Contains(name) ? Health.Starting
                : Health.Sound;
            if (findings.Aspects.Count > 0 || found.Any())
            {
                Report(name, findings, [.. found]);
            }
        }
    }

    public void Tick()
    {
        if (!remote.IsStalled || faults.Stands(Stalled))
        {
            return;
        }

        remote.Forget();
        foreach (var findings in _findings.Values)
        {
            findings.Health = Health.Faulty;
        }

        faults.Raise(
            Stalled,
            new(
                "The processing of the remote stations has stalled, so they give no warning.",
                "遠隔観測点の処理が止まっているため、自社の警報は出ません。"
            )
        );
    }

    public IEnumerable<Text> Left()
    {
        var all = remote.Stations.Length;
        var sound = remote.Stations.Count(station =>
            _findings[station].Health == Health.Sound && !remote.IsBypassed(station)
        );
        return all == 0
            ? []
            : [new($"{sound} of {all} remote stations are sound.", $"遠隔観測点は {all} 点中 {sound} 点が正常です。")];
    }

    public RemoteStatus[] Status() =>
        Array.ConvertAll(remote.Stations, station => new RemoteStatus(
            station.Settings.Name,
            _findings[station].Health,
            station.Settings.Place(),
            station.Km,
            station.Reading
        ));

    private static RemoteTrouble Restless(string name) =>
        new(
            name,
            "restless",
            new(
                $"{name} has not been quiet for {RestlessMinutes} minutes, and is left out of the rules.",
                $"{name} が {RestlessMinutes} 分以上揺れ続けているため、判定から外します。"
            )
        );

    private void Report(string name, Findings findings, List<RemoteTrouble> found)
    {
        FaultKey Key(string aspect) => new(DeviceKind.RemoteStation, name, aspect);
        var aspects = found.ConvertAll(trouble => trouble.Aspect);
        foreach (var gone in findings.Aspects.Except(aspects))
        {
            faults.Clear(Key(gone));
        }

        found.ForEach(trouble => faults.Raise(Key(trouble.Aspect), trouble.Message));
        findings.Aspects = aspects;
    }

    private sealed class Findings(int addedInRevision)
    {
        public int AddedInRevision => addedInRevision;

        public Health Health { get; set; }

        public List<string> Aspects { get; set; } = [];
    }
}
