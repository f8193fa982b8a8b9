using TResq.Protection.Description;
using TResq.Protection.Eew;
using TResq.Protection.Latching;
using TResq.Protection.OnSite;

namespace TResq.Protection.Deciding;

/// <summary>Joins what EEW and the site's seismometers predict, and stops what either method says must stop.</summary>
internal sealed class Fusion(Desk desk, QuakeTracker quakes, SiteWatch site, Latches latches)
{
    private readonly List<Demand> _demands = [];

    /// <summary>The highest intensity that is predicted now, or null.</summary>
    public double? Intensity => Pgv() is > 0 and var pgv ? desk.Model.Intensity(pgv) : null;

    /// <summary>The highest acceleration that is predicted now, by floor.</summary>
    public double[] FloorGals() => desk.Model.FloorGals(Pgv());

    public void Weigh()
    {
        Gather();
        foreach (var demand in _demands)
        {
            latches.Stop(demand);
        }
    }

    private double Pgv()
    {
        Gather();
        return _demands.Count == 0 ? 0 : _demands.Max(demand => demand.Pgv);
    }

    private void Gather()
    {
        _demands.Clear();
        var onSite = site.Prediction();
        var averaged = desk.Plant.Method == Method.Published && onSite is not null;
        foreach (var quake in quakes.Standing())
        {
            if (quake.Prediction?.Pgv is { } pgv && quake.Counts(desk.Plant, site.LastFelt))
            {
                var weight = desk.Plant.Eew.Weight;
                _demands.Add(averaged
                    ? new PgvDemand(desk.Model, Math.Pow(pgv, weight) * Math.Pow(onSite!.Pgv, 1 - weight), quake, onSite)
                    : new PgvDemand(desk.Model, pgv, quake, null));
            }
        }

        // The paper's mean lets a low EEW estimate hold a stop back, as in 2011. Ours lets each source stop by itself.
        if (onSite is not null && !(averaged && _demands.Count > 0))
        {
            _demands.Add(new PgvDemand(desk.Model, onSite.Pgv, null, onSite));
        }
    }
}
