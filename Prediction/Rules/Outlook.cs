using TResq.BuildingModels;
using TResq.Seismology;

namespace TResq.Prediction.Rules;

/// <summary>What an EEW report says of the earthquake that the site may be feeling.</summary>
/// <param name="Pgv">At the surface, in cm/s.</param>
/// <param name="Magnitude">JMA's.</param>
/// <param name="DistanceKm">From the hypocentre.</param>
/// <param name="SecondsToS">Negative once the S wave should have come.</param>
internal readonly record struct Outlook(double Pgv, double Magnitude, double DistanceKm, double SecondsToS)
{
    public static readonly string[] SignNames = ["report", "forecast", "magnitude", "distance", "timeToS"];

    // In 2011 the reports fell short of the shaking by a factor of about ten.
    private const double MostUnderestimate = 30;

    /// <summary>Whether an earthquake with this forecast can shake the ground so hard.</summary>
    public static bool CanGive(double pgv, double groundGal) =>
        pgv * MostUnderestimate >= TaiseiEquations.PgvFromPeak(groundGal);

    /// <summary>Writes the last signs of a rule. With no report they are all 0.</summary>
    public static void WriteSigns(Outlook? outlook, ResponseCurve curve, double measuredGal, Span<float> signs)
    {
        var own = signs[^SignNames.Length..];
        if (outlook is not { } report)
        {
            own.Clear();
            return;
        }

        own[0] = 1;
        own[1] = (float)Math.Log(curve.FloorGal(report.Pgv) / measuredGal);
        own[2] = (float)(report.Magnitude - 6);
        own[3] = (float)Math.Log(Math.Max(report.DistanceKm, 5) / 60);
        own[4] = (float)Math.Asinh(report.SecondsToS / 3);
    }
}
