using TResq.Protection.Eew;
using TResq.Protection.Latching;
using TResq.Protection.OnSite;
using TResq.Protection.Predicting;

namespace TResq.Protection.Deciding;

/// <summary>The adaptive method's verdict from the site's seismometers. With <paramref name="prior"/>, it is their mean with that earthquake's EEW.</summary>
internal sealed class FloorDemand(PlantModel model, SitePrediction site, Quake? prior) : Demand(prior, site.Cause)
{
    // The site's estimate is an upper one. EEW's is a median, and this takes it to its ninth decile (Si and Midorikawa's scatter is 0.23).
    private const double EewUpper = 2;

    public override double FloorGal(int floor) => site.Levels[Level.Predicted(floor)] is var gal && double.IsFinite(gal) ? WithPrior(gal, floor) : model.Curves[floor].FloorGal(site.Pgv);

    public override bool Calls(int equipment)
    {
        var (floor, limit) = (model.FloorOf[equipment], model.Plant.Equipment[equipment].LimitGal);
        return WithPrior(site.Levels[Level.Predicted(floor)], floor) * model.CautionOf(equipment) >= limit || (prior is null && site.Levels[Level.Near(floor)] >= limit);
    }

    public override StopReason Explain(int equipment)
    {
        var (floor, name, limit) = (model.FloorOf[equipment], model.Plant.Equipment[equipment].Floor, model.Plant.Equipment[equipment].LimitGal);
        var (gal, near, caution) = (FloorGal(floor), site.Levels[Level.Near(floor)], CautionWords.Of(model.CautionOf(equipment)));
        var predicted = gal * model.CautionOf(equipment) >= limit;
        var with = prior?.Report is { } report ? new Text($" with {ReportJournal.Name(report).En}", $"と{ReportJournal.Name(report).Ja}") : Text.Plain("");
        var (cause, message) = (predicted, double.IsFinite(site.Levels[Level.Predicted(floor)])) switch
        {
            (true, _) => (prior is null ? StopCause.OnSite : StopCause.Combined, new Text(
                $"{gal:F0} gal is predicted on {name}, against a limit of {limit} gal{caution.En}, by the site's seismometers at {site.Gal:0.#} gal{with.En}.",
                $"現地地震計（{site.Gal:0.#} gal）{with.Ja}により {name} で {gal:F0} gal を予測しました（限界 {limit} gal{caution.Ja}）。")),
            (_, false) => (StopCause.OnSite, new Text(
                $"The site's seismometers are at the top of their range ({site.Gal:0.#} gal or more), so {name} may pass the limit of {limit} gal.",
                $"現地地震計が測定範囲の上限（{site.Gal:0.#} gal 以上）に達したため、{name} が限界 {limit} gal を超えるおそれがあります。")),
            _ => (StopCause.FloorMotion, new Text(
                $"The computed motion of {name}, {near:F0} gal with its margin, has reached the limit of {limit} gal.",
                $"{name} の計算上の揺れ（余裕込みで {near:F0} gal）が限界 {limit} gal に達しました。")),
        };
        return new(cause, message)
        {
            FloorGal = cause == StopCause.FloorMotion ? near : gal,
            LimitGal = limit,
            GroundGal = site.Gal,
            OnSitePgv = site.Pgv > 0 ? site.Pgv : null,
            EventId = prior?.Id,
            Serial = prior?.Report is { Own: null } numbered ? numbered.Serial : null,
            EewPgv = prior?.Prediction?.Pgv,
        };
    }

    private double WithPrior(double gal, int floor) => prior?.Prediction?.Pgv is { } pgv ? Math.Sqrt(gal * EewUpper * model.Curves[floor].FloorGal(pgv)) : gal;
}
