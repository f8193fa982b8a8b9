using TResq.Protection.Eew;
using TResq.Protection.Latching;
using TResq.Protection.OnSite;
using TResq.Protection.Predicting;

namespace TResq.Protection.Deciding;

/// <summary>A predicted ground PGV, from EEW, the site or both, taken to each floor by its curve.</summary>
internal sealed class PgvDemand(PlantModel model, double pgv, Quake? quake, SitePrediction? onSite) : Demand(pgv, quake, onSite?.Cause)
{
    private readonly double[] _floorGals = model.FloorGals(pgv);

    public override bool Calls(int equipment) => onSite is { OrMore: true } || _floorGals[model.FloorOf[equipment]] >= model.Plant.Equipment[equipment].LimitGal;

    public override StopReason Explain(int equipment)
    {
        var (gal, floor, limit) = (_floorGals[model.FloorOf[equipment]], model.Plant.Equipment[equipment].Floor, model.Plant.Equipment[equipment].LimitGal);
        var (cause, who) = (quake?.Report, onSite) switch
        {
            ({ } report, null) => (StopCause.Eew, ReportJournal.Name(report)),
            ({ } report, not null) => (StopCause.Combined, new($"{ReportJournal.Name(report).En} with the site's seismometers", $"{ReportJournal.Name(report).Ja}と現地地震計")),
            _ => (StopCause.OnSite, new Text($"the site's seismometers at {onSite!.Gal:0.#} gal", $"現地地震計（{onSite.Gal:0.#} gal）")),
        };
        var more = onSite is { OrMore: true } && gal < limit ? new Text(" or more (their top contact)", " 以上（最上位の接点）") : new("", " ");
        var message = new Text(
            $"{gal:F0} gal{more.En} is predicted on {floor}, against a limit of {limit} gal, by {who.En}.",
            $"{who.Ja}により {floor} で {gal:F0} gal{more.Ja}を予測しました（限界 {limit} gal）。");
        return new(cause, message)
        {
            Pgv = Pgv,
            FloorGal = gal,
            LimitGal = limit,
            EventId = quake?.Id,
            Serial = quake?.Report?.Serial,
            EewPgv = quake?.Prediction?.Pgv,
            OnSitePgv = onSite?.Pgv,
            GroundGal = onSite?.Gal,
        };
    }
}
