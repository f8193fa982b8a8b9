using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Prediction.OnSite;
using TResq.Prediction.Remote;
using TResq.Protection.Deciding;
using TResq.Protection.Status;

namespace TResq.Prediction.Methods;

/// <summary>
/// Joins what EEW, the remote stations and the site's seismometers predict, and stops what the method says must stop.
/// A report is held against the equipment once, so a swarm of standing earthquakes adds little to a tick.
/// </summary>
internal sealed class Fusion(Desk desk, QuakeTracker quakes, SiteWatch site, RailwayRules railway, StopInterlock interlock)
{
    private const double PassingSeconds = 3;

    private readonly List<PredictionRequest> _requests = [];
    private readonly List<Quake> _counting = [];

    /// <summary>The highest intensity that is predicted or measured now, or null.</summary>
    public double? Intensity()
    {
        var onSite = site.Prediction();
        var pgv = desk.Plant.Method == Method.Adaptive ? onSite?.Pgv ?? 0 : 0;
        foreach (var request in Predictions())
        {
            pgv = Math.Max(pgv, request.Pgv);
        }

        var measured = onSite?.Levels[Level.Intensity];
        return pgv > 0 ? Math.Max(desk.Model.Intensity(pgv), measured ?? 0) : measured;
    }

    /// <summary>The highest acceleration that is predicted now, by floor.</summary>
    public double[] FloorGals()
    {
        var gals = new double[desk.Plant.Floors.Count];
        foreach (var request in Predictions())
        {
            for (var floor = 0; floor < gals.Length; floor++)
            {
                gals[floor] = Math.Max(gals[floor], request.FloorGal(floor));
            }
        }

        return gals;
    }

    /// <summary>Each running piece of equipment that waits on a report, with its earliest deadline.</summary>
    public WaitingStop[] Waiting()
    {
        Dictionary<int, (Quake Quake, TimeSpan Until)> earliest = [];
        foreach (var quake in quakes.Standing())
        {
            foreach (var (equipment, until) in (quake.Request as ReportRequest)?.Waiting ?? [])
            {
                if (interlock.Latches[equipment] is { State: LatchState.Running, IsBypassed: false }
                    && (!earliest.TryGetValue(equipment, out var known) || until < known.Until))
                {
                    earliest[equipment] = (quake, until);
                }
            }
        }

        return [.. earliest.OrderBy(one => one.Value.Until).Select(one => new WaitingStop(interlock.Latches[one.Key].Equipment, one.Value.Quake.Id, desk.Now.WallAt(one.Value.Until)))];
    }

    /// <summary>The running equipment that a standing report would have stopped by now, had the site not refuted it.</summary>
    public RefutedStop[] Refuted() =>
    [
        .. from quake in quakes.Standing()
           from equipment in (quake.Request as ReportRequest)?.Refuted ?? []
           where interlock.Latches[equipment] is { State: LatchState.Running, IsBypassed: false }
           select new RefutedStop(interlock.Latches[equipment].Equipment, quake.Id),
    ];

    public void Weigh()
    {
        var requests = Predictions();
        if (site.Prediction() is { } onSite)
        {
            requests.Add(new MeasuredRequest(desk.Model, onSite));
        }

        railway.Gather(requests);
        interlock.Stop(requests);
    }

    private List<PredictionRequest> Predictions()
    {
        _requests.Clear();
        _counting.Clear();
        foreach (var quake in quakes.Standing())
        {
            if (quake.Prediction?.Pgv is not null && quake.Counts(desk.Plant, site.LastFelt))
            {
                _counting.Add(quake);
            }
        }

        var onSite = site.Prediction();
        if (desk.Plant.Method == Method.Published)
        {
            GatherPublished(onSite is { Pgv: > 0 } ? onSite : null);
        }
        else
        {
            GatherAdaptive(onSite);
        }

        return _requests;
    }

    private void GatherPublished(SitePrediction? onSite)
    {
        Quake? joined = null;
        if (onSite is { } felt)
        {
            // The paper knows no remote stations. They stay out of its mean, so that adding some can hold no stop back.
            joined = Strongest(quake => quake.Report!.Own is null && quake.CanBeFeltAs(felt.Gal, desk.Now));
            var weight = desk.Plant.Eew.Weight;
            var pgv = joined?.Prediction!.Pgv is { } heard
                ? Math.Pow(heard, weight) * Math.Pow(felt.Pgv, 1 - weight)
                : felt.Pgv;
            _requests.Add(new PgvRequest(desk.Model, pgv, joined, felt));
        }

        _requests.AddRange(_counting.Where(quake => quake != joined).Select(Alone));
    }

    // The paper's mean lets a low report hold a stop back, as in 2011. Here the guards, and a report that nothing refutes, each stop alone.
    private void GatherAdaptive(SitePrediction? onSite)
    {
        if (onSite is { } felt)
        {
            _requests.Add(new SiteRequest(desk.Model, felt, site.Outlook.QuakeFor(felt.Gal)));
            if (site.OnFloors(felt) is { } measured)
            {
                _requests.Add(new FloorSensorRequest(desk.Model, felt, measured));
            }
        }

        var hearing = _counting.Count > 0 ? site.Hearing : Hearing.Deaf;
        foreach (var quake in _counting)
        {
            _requests.Add(UnlessRefuted(quake, hearing));
        }
    }

    private ReportRequest UnlessRefuted(Quake quake, Hearing hearingNow)
    {
        // What the site has heard while the S wave passed stays heard, whatever becomes of its seismometers.
        var hasPassed = quake.SArrivesAt is { } arrival && desk.Now.SecondsSince(arrival) >= PassingSeconds;
        quake.HeardPassing = hasPassed ? quake.HeardPassing ?? hearingNow : null;
        var hearing = quake.HeardPassing ?? hearingNow;
        if (quake.Request is not ReportRequest request || request.IsOutdated(hearing, desk.Now.Elapsed))
        {
            quake.Request = request = new(desk.Model, quake, hearing, desk.Now.Elapsed);
        }

        quake.IsHeldBack = request.IsHeldBack && !hasPassed;
        return request;
    }

    private Quake? Strongest(Func<Quake, bool> fits) => _counting.Where(fits).MaxBy(quake => quake.Prediction!.Pgv);

    private PredictionRequest Alone(Quake quake) => quake.Request ??= new PgvRequest(desk.Model, quake.Prediction!.Pgv!.Value, quake, null);
}
