using TResq.Protection.Description;
using TResq.Protection.Eew;
using TResq.Protection.Latching;
using TResq.Protection.OnSite;
using TResq.Protection.Remote;

namespace TResq.Protection.Deciding;

/// <summary>
/// Joins what EEW, the remote stations and the site's seismometers predict, and stops what the method says must stop.
/// A report is held against the equipment once, so a swarm of standing earthquakes adds little to a tick.
/// </summary>
internal sealed class Fusion(Desk desk, QuakeTracker quakes, SiteWatch site, RailwayRules railway, Latches latches)
{
    private readonly List<Demand> _demands = [];
    private readonly List<Quake> _counting = [];

    /// <summary>The highest intensity that is predicted or measured now, or null.</summary>
    public double? Intensity()
    {
        var onSite = site.Prediction();
        var pgv = desk.Plant.Method == Method.Adaptive ? onSite?.Pgv ?? 0 : 0;
        foreach (var demand in Predictions())
        {
            pgv = Math.Max(pgv, (demand as PgvDemand)?.Pgv ?? 0);
        }

        var measured = onSite?.Levels[Level.Intensity];
        return pgv > 0 ? Math.Max(desk.Model.Intensity(pgv), measured ?? 0) : measured;
    }

    /// <summary>The highest acceleration that is predicted now, by floor.</summary>
    public double[] FloorGals()
    {
        var gals = new double[desk.Plant.Floors.Count];
        foreach (var demand in Predictions())
        {
            for (var floor = 0; floor < gals.Length; floor++)
            {
                gals[floor] = Math.Max(gals[floor], demand.FloorGal(floor));
            }
        }

        return gals;
    }

    public void Weigh()
    {
        var demands = Predictions();
        if (site.Prediction() is { } onSite)
        {
            demands.Add(new MeasuredDemand(desk.Model, onSite));
        }

        railway.Gather(demands);
        latches.Stop(demands);
    }

    private List<Demand> Predictions()
    {
        _demands.Clear();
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

        return _demands;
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
            _demands.Add(new PgvDemand(desk.Model, pgv, joined, felt));
        }

        _demands.AddRange(_counting.Where(quake => quake != joined).Select(Alone));
    }

    // The paper's mean lets a low EEW estimate hold a stop back, as in 2011. Here each source stops by itself, and the mean can only add a stop.
    private void GatherAdaptive(SitePrediction? onSite)
    {
        if (onSite is not null)
        {
            _demands.Add(new FloorDemand(desk.Model, onSite.Value, null));
        }

        _demands.AddRange(_counting.Select(Alone));
        if (onSite is { } felt && Strongest(quake => !(desk.Now.Elapsed > quake.SArrivesAt) && quake.CanBeFeltAs(felt.Gal, desk.Now)) is { } prior)
        {
            _demands.Add(new FloorDemand(desk.Model, felt, prior));
        }
    }

    private Quake? Strongest(Func<Quake, bool> fits) => _counting.Where(fits).MaxBy(quake => quake.Prediction!.Pgv);

    private Demand Alone(Quake quake) => quake.Demand ??= new PgvDemand(desk.Model, quake.Prediction!.Pgv!.Value, quake, null);
}
