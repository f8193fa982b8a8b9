using TResq.Interlock;
using TResq.Plants;
using TResq.Prediction.Eew;
using TResq.Prediction.OnSite;
using TResq.Prediction.Predicting;

namespace TResq.Prediction.Methods;

/// <summary>A predicted ground PGV, from EEW, the site or both, taken to each floor by its curve.</summary>
internal sealed class PgvRequest(PlantModel model, double pgv, Quake? quake, SitePrediction? onSite) : PredictionRequest(quake, onSite?.Cause)
{
    private readonly double[] _floorGals = model.FloorGals(pgv);

    public override double Pgv => pgv;

    public override double FloorGal(int floor) => _floorGals[floor];

    public override bool Calls(int equipment) => _floorGals[model.FloorOf[equipment]] * model.CautionOf(equipment) >= model.Plant.Equipment[equipment].LimitGal;

    public override StopReason Explain(int equipment)
    {
        var (gal, floor, limit) = (_floorGals[model.FloorOf[equipment]], model.Plant.Equipment[equipment].Floor, model.Plant.Equipment[equipment].LimitGal);
        var (cause, who) = (quake?.Report, onSite) switch
        {
            ({ } report, null) => (report.Own is null ? StopCause.Eew : StopCause.RemoteSource, ReportJournal.Name(report)),
            ({ } report, not null) => (StopCause.Combined, new($"{ReportJournal.Name(report).En} with the site's seismometers", $"{ReportJournal.Name(report).Ja}と現地地震計")),
            _ => (StopCause.OnSite, new Text($"the site's seismometers at {onSite!.Value.Gal:0.#} gal", $"現地地震計（{onSite.Value.Gal:0.#} gal）")),
        };
        var caution = CautionWords.Of(model, equipment);
        var message = new Text(
            $"{gal:F0} gal is predicted on {floor}, against a limit of {limit} gal{caution.En}, by {who.En}.",
            $"{who.Ja}により {floor} で {gal:F0} gal を予測しました（限界 {limit} gal{caution.Ja}）。");
        return new(cause, CautionWords.WithMargin(message, model, equipment))
        {
            Pgv = Pgv,
            FloorGal = gal,
            LimitGal = limit,
            EventId = quake?.Id,
            Serial = quake?.Report is { Own: null } numbered ? numbered.Serial : null,
            EewPgv = quake?.Prediction?.Pgv,
            OnSitePgv = onSite?.Pgv,
            GroundGal = onSite?.Gal,
        };
    }
}
