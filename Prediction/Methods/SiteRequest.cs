using TResq.Interlock;
using TResq.Plants;
using TResq.Prediction.Eew;
using TResq.Prediction.OnSite;
using TResq.Prediction.Predicting;
using TResq.Prediction.Rules;

namespace TResq.Prediction.Methods;

/// <summary>The adaptive method's verdict from the site's seismometers. <paramref name="reported"/> is the earthquake that their rules were told of.</summary>
internal sealed class SiteRequest(PlantModel model, SitePrediction site, Quake? reported) : PredictionRequest(null, site.Cause)
{
    public override double FloorGal(int floor) =>
        site.Levels[model.ShownLevels[floor]] is var gal && double.IsFinite(gal) ? gal : site.Levels[Level.Near(floor)];

    public override bool Calls(int equipment)
    {
        var limit = model.Plant.Equipment[equipment].LimitGal;
        var near = site.Levels[Level.Near(model.FloorOf[equipment])];
        return near * model.MarginOf(equipment) >= limit || Predicted(equipment) * model.CautionOf(equipment) >= limit;
    }

    public override StopReason Explain(int equipment)
    {
        var reason = Reason(equipment);
        return reason with { Message = CautionWords.WithMargin(reason.Message, model, equipment) };
    }

    private StopReason Reason(int equipment)
    {
        var settings = model.Plant.Equipment[equipment];
        var (floor, limit) = (settings.Floor, settings.LimitGal);
        var gal = Predicted(equipment);
        var near = site.Levels[Level.Near(model.FloorOf[equipment])];
        var numbers = new StopReason(StopCause.OnSite, Text.Plain(""))
        {
            LimitGal = limit,
            GroundGal = site.Gal,
            OnSitePgv = site.Pgv > 0 ? site.Pgv : null,
            SecondsToSafe = settings.SecondsToSafe,
        };
        if (double.IsInfinity(gal))
        {
            return numbers with
            {
                FloorGal = near,
                Message = new(
                    $"The site's seismometers are at the top of their range ({site.Gal:0.#} gal or more), so {floor} may pass the limit of {limit} gal.",
                    $"現地地震計が測定範囲の上限（{site.Gal:0.#} gal 以上）に達したため、{floor} が限界 {limit} gal を超えるおそれがあります。"),
            };
        }

        if (gal * model.CautionOf(equipment) < limit)
        {
            var (en, ja) = near >= limit ? ("has reached", "達しました") : ("is near", "近づきました");
            return numbers with
            {
                Cause = StopCause.FloorMotion,
                FloorGal = near,
                Message = new(
                    $"The computed motion of {floor}, {near:F0} gal with its margin, {en} the limit of {limit} gal.",
                    $"{floor} の計算上の揺れ（余裕込みで {near:F0} gal）が限界 {limit} gal に{ja}。"),
            };
        }

        return numbers with
        {
            Cause = reported is null ? StopCause.OnSite : StopCause.Combined,
            FloorGal = gal,
            EventId = reported?.Id,
            Serial = reported?.Report!.Serial,
            EewPgv = reported?.Prediction!.Pgv,
            Message = Prediction(equipment, gal, near),
        };
    }

    private double Predicted(int equipment)
    {
        var floor = model.FloorOf[equipment];
        return model.Plant.Equipment[equipment].SecondsToSafe is { } seconds
            ? Horizon.LevelFor(seconds, site.Levels.AsSpan(Level.Predicted(floor), Horizon.Count))
            : site.Levels[Level.Untimed(floor)];
    }

    private Text Prediction(int equipment, double gal, double near)
    {
        var settings = model.Plant.Equipment[equipment];
        var caution = CautionWords.Of(model, equipment);
        List<Text> sentences =
        [
            new($"{gal:F0} gal is predicted on {settings.Floor}, against a limit of {settings.LimitGal} gal{caution.En}, by the site's seismometers at {site.Gal:0.#} gal.",
                $"現地地震計（{site.Gal:0.#} gal）により {settings.Floor} で {gal:F0} gal を予測しました（限界 {settings.LimitGal} gal{caution.Ja}）。"),
            new($"The floor is at about {near:F0} gal so far.", $"床の揺れはこれまでで約 {near:F0} gal です。"),
        ];
        if (settings.SecondsToSafe is { } seconds)
        {
            sentences.Add(new($"It needs {seconds} s to become safe.", $"安全になるまでに {seconds} 秒かかります。"));
        }

        if (reported is not null)
        {
            var name = ReportJournal.Name(reported.Report!);
            var forecast = model.Curves[model.FloorOf[equipment]].FloorGal(reported.Prediction!.Pgv!.Value);
            sentences.Add(new($"The forecast by {name.En} is {forecast:F0} gal.", $"{name.Ja}による予測は {forecast:F0} gal です。"));
        }

        return Text.Join(sentences);
    }
}
