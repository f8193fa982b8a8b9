using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Prediction.OnSite;
using TResq.Prediction.Predicting;
using TResq.Prediction.Remote;

namespace TResq.Prediction.Methods;

/// <summary>
/// The whole prediction. Reports go into <see cref="Quakes"/>, contacts and samples into <see cref="Site"/>, and the
/// remote stations' readings into <see cref="Remote"/>. Requests to stop come out of <see cref="Advance"/>.
/// </summary>
public sealed class Predictor
{
    private readonly IPredictionHost _host;
    private readonly RailwayRules _railway;
    private readonly List<PredictionRequest> _requests = [];
    private IMethod _method;

    public Predictor(IPredictionHost host)
    {
        _host = host;
        Quakes = new(host);
        Site = new(host, new(host, Quakes));
        Remote = new(host, Quakes);
        _railway = new(host, Remote, Quakes, Site);
        _method = ChooseMethod();
    }

    public QuakeTracker Quakes { get; }

    public SiteWatch Site { get; }

    public RemoteWatch Remote { get; }

    /// <summary>Call when the host has a new plant.</summary>
    public void Adopt()
    {
        _method = ChooseMethod();
        Site.Adopt();
        Remote.Adopt();
        _railway.Adopt();
        Quakes.Adopt();
    }

    /// <summary>Call when a bypass begins or ends.</summary>
    public void Regroup()
    {
        Site.Regroup();
        Remote.Regroup();
    }

    /// <summary>
    /// Brings the prediction up to now, and gives all that should stop. The list holds until the next call. A report's
    /// request is the same object for as long as it stands, so a swarm of earthquakes adds little to a tick.
    /// </summary>
    public IReadOnlyList<StopRequest> Advance()
    {
        var reported = Reported();
        var onSite = Site.Prediction();
        _method.Advance(reported);

        _requests.Clear();
        _method.AddRequests(_requests, reported, onSite);

        // The rules on measured motion and the railway's rules stand beside either method.
        if (onSite is { } felt)
        {
            _requests.Add(new MeasuredRequest(_host.Model, felt));
        }

        _railway.AddRequests(_requests);
        return _requests;
    }

    /// <summary>The highest intensity that is predicted or measured now, or null.</summary>
    public double? Intensity()
    {
        var onSite = Site.Prediction();

        // A request that predicts each floor carries no PGV, so the site's own is taken.
        var pgv = _host.Model.Method.PredictsEachFloor ? onSite?.Pgv ?? 0 : 0;
        foreach (var request in Predictions())
        {
            pgv = Math.Max(pgv, request.Pgv);
        }

        var measured = onSite?.Levels[Level.Intensity];
        return pgv > 0 ? Math.Max(_host.Model.Intensity(pgv), measured ?? 0) : measured;
    }

    /// <summary>The highest acceleration that is predicted now, by floor.</summary>
    public double[] FloorGals()
    {
        var gals = new double[_host.Plant.Floors.Count];
        foreach (var request in Predictions())
        {
            for (var floor = 0; floor < gals.Length; floor++)
            {
                gals[floor] = Math.Max(gals[floor], request.FloorGal(floor));
            }
        }

        return gals;
    }

    /// <summary>The reports that predict the limit of some equipment, and do not stop it now.</summary>
    public IEnumerable<ReportRequest> HeldBack() =>
        Predictions().OfType<ReportRequest>().Where(request => request.IsHeldBack);

    private IMethod ChooseMethod() =>
        _host.Plant.Method == Method.Published ? new PublishedMethod(_host) : new AdaptiveMethod(_host, Site);

    private List<PredictionRequest> Predictions()
    {
        List<PredictionRequest> requests = [];
        _method.AddRequests(requests, Reported(), Site.Prediction());
        return requests;
    }

    private IReadOnlyList<Quake> Reported()
    {
        List<Quake>? reported = null;
        foreach (var quake in Quakes.Standing())
        {
            if (quake.Prediction?.Pgv is not null && quake.Counts(_host.Plant, Site.LastFelt))
            {
                reported ??= [];
                reported.Add(quake);
            }
        }

        return reported is null ? Array.Empty<Quake>() : reported;
    }
}
