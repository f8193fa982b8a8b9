using TResq.Prediction.Eew;
using TResq.Prediction.Rules;

namespace TResq.Prediction.OnSite;

/// <summary>
/// Picks the EEW report that the site's rules are told of: the strongest that can be the earthquake being felt.
/// </summary>
public sealed class SiteOutlook(IPredictionHost host, QuakeTracker quakes)
{
    public Quake? QuakeFor(double groundGal)
    {
        Quake? strongest = null;
        foreach (var quake in quakes.Standing())
        {
            // The remote stations' estimates stay out, so that adding stations can hold no stop back.
            // csharpier-ignore
            if (
                quake
                    is
                {
                    Report: { Own: null, Magnitude: not null },
                    Prediction: { ByPlum: false, Pgv: { } pgv },
                    SArrivesAt: not null
                }
                && !(pgv <= strongest?.Prediction!.Pgv)
                && quake.CanBeFeltAs(groundGal, host.Now)
            )
            {
                strongest = quake;
            }
        }

        return strongest;
    }

    internal Outlook? For(double groundGal) =>
        QuakeFor(groundGal) is { Prediction: { } forecast } quake
            ? new(
                forecast.Pgv!.Value,
                quake.Report!.Magnitude!.Value,
                forecast.DistanceKm!.Value,
                -host.Now.SecondsSince(quake.SArrivesAt!.Value)
            )
            : null;
}
