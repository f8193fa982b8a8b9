using TResq.Protection.Description;
using TResq.Protection.Eew;
using TResq.Protection.Latching;
using TResq.Protection.OnSite;
using TResq.Protection.Remote;

namespace TResq.Protection.Deciding;

/// <summary>Joins what EEW, the remote stations and the site's seismometers predict, and stops what the method says must stop.</summary>
internal sealed class Fusion(Desk desk, QuakeTracker quakes, SiteWatch site, RailwayRules railway, Latches latches)
{
    private readonly List<Demand> _demands = [];

    /// <summary>The highest intensity that is predicted or measured now, or null.</summary>
    public double? Intensity()
    {
        Gather();
        var onSite = site.Prediction();
        var pgv = desk.Plant.Method == Method.Adaptive ? onSite?.Pgv ?? 0 : 0;
        foreach (var demand in _demands)
        {
            pgv = Math.Max(pgv, (demand as PgvDemand)?.Pgv ?? 0);
        }

        var measured = onSite?.Levels[Level.Intensity];
        return pgv > 0 ? Math.Max(desk.Model.Intensity(pgv), measured ?? 0) : measured;
    }

    /// <summary>The highest acceleration that is predicted now, by floor.</summary>
    public double[] FloorGals()
    {
        Gather();
        return [.. desk.Plant.Floors.Select((_, floor) => _demands.Select(demand => demand.FloorGal(floor)).DefaultIfEmpty().Max())];
    }

    public void Weigh()
    {
        Gather();
        railway.Gather(_demands);
        latches.Stop(_demands);
    }

    private void Gather()
    {
        _demands.Clear();
        var onSite = site.Prediction();
        if (desk.Plant.Method == Method.Published)
        {
            GatherPublished(onSite is { Pgv: > 0 } ? onSite : null);
        }
        else
        {
            GatherAdaptive(onSite);
        }

        if (onSite is not null)
        {
            _demands.Add(new MeasuredDemand(desk.Model, onSite.Value));
        }
    }

    private void GatherPublished(SitePrediction? onSite)
    {
        var weight = desk.Plant.Eew.Weight;
        foreach (var quake in quakes.Standing())
        {
            if (quake.Prediction?.Pgv is { } pgv && quake.Report!.Own is null && quake.Counts(desk.Plant, site.LastFelt))
            {
                _demands.Add(new PgvDemand(desk.Model, onSite is { } both ? Math.Pow(pgv, weight) * Math.Pow(both.Pgv, 1 - weight) : pgv, quake, onSite));
            }
        }

        if (onSite is not null && _demands.Count == 0)
        {
            _demands.Add(new PgvDemand(desk.Model, onSite.Value.Pgv, null, onSite));
        }

        // The paper knows no remote stations. They stay out of its mean, so that adding some can hold no stop back.
        foreach (var quake in quakes.Standing())
        {
            if (quake is { Prediction.Pgv: { } pgv, Report.Own: not null } && quake.Counts(desk.Plant, site.LastFelt))
            {
                _demands.Add(new PgvDemand(desk.Model, pgv, quake, null));
            }
        }
    }

    // The paper's mean lets a low EEW estimate hold a stop back, as in 2011. Here each source stops by itself, and the mean can only add a stop.
    private void GatherAdaptive(SitePrediction? onSite)
    {
        if (onSite is not null)
        {
            _demands.Add(new FloorDemand(desk.Model, onSite.Value, null));
        }

        foreach (var quake in quakes.Standing())
        {
            if (quake.Prediction?.Pgv is { } pgv && quake.Counts(desk.Plant, site.LastFelt))
            {
                _demands.Add(new PgvDemand(desk.Model, pgv, quake, null));
                if (onSite is not null && !(desk.Now.Elapsed > quake.SArrivesAt))
                {
                    _demands.Add(new FloorDemand(desk.Model, onSite.Value, quake));
                }
            }
        }
    }
}
