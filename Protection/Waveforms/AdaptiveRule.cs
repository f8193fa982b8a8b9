using static System.Math;

namespace TResq.Protection.Waveforms;

/// <summary>What the rule sees of one floor at one sample. All but the last two are recent peaks in gal.</summary>
/// <param name="Floor">The floor's own horizontal response.</param>
/// <param name="Band">Its response at 20 % damping, to all three components.</param>
/// <param name="Octave">That to the vertical, an octave up: a P wave is higher in pitch than its S wave.</param>
/// <param name="ByCurve">The vertical ground velocity times the floor's factor.</param>
/// <param name="AgeSeconds">Since the shaking began.</param>
/// <param name="VerticalOverHorizontal">Of the ground's acceleration.</param>
internal readonly record struct FloorSigns(double Floor, double Band, double Octave, double ByCurve, double AgeSeconds, double VerticalOverHorizontal);

/// <summary>
/// How high a floor's acceleration may be a second or two from now. Both estimates double when the record is doubled.
/// The coefficients are fitted to K-NET, KiK-net and JMA records: docs/adaptive.md has the method.
/// </summary>
internal sealed record AdaptiveRule
{
    // A vertical with hardly any horizontal is a blow or a dead channel, not a P wave.
    private const double HighestVerticalOverHorizontal = 3;
    private const double YoungestSeconds = 0.3;

    public static AdaptiveRule Fitted { get; } = new();

    public double OnsetGain { get; init; } = 14;

    public double CurvePower { get; init; } = 0.37;

    public double OctavePower { get; init; } = 0.87;

    public double FloorPower { get; init; } = 0.54;

    public double OnsetAgePower { get; init; } = -0.52;

    public double CodaGain { get; init; } = 2.15;

    public double CodaAgePower { get; init; } = 0.29;

    public double VerticalPower { get; init; } = 0.52;

    /// <summary>A P wave that is strong while young comes from nearby, and its S wave will be sudden.</summary>
    public double FromOnset(in FloorSigns signs) => OnsetGain * signs.Band * Exp(
        CurvePower * Log(signs.ByCurve / signs.Band)
        + OctavePower * Log(signs.Octave / signs.Band)
        + FloorPower * Log(signs.Floor / signs.Band)
        + OnsetAgePower * Log(YoungestSeconds + signs.AgeSeconds));

    /// <summary>Shaking that has grown for long and is still steep is the P wave of a large earthquake, whose S wave is yet to come.</summary>
    public double FromLongRise(in FloorSigns signs) => CodaGain * signs.Band * Exp(
        CodaAgePower * Log(YoungestSeconds + signs.AgeSeconds)
        + VerticalPower * Log(Min(signs.VerticalOverHorizontal, HighestVerticalOverHorizontal)));
}
