using static System.Math;

namespace TResq.Protection.Waveforms;

/// <summary>What the rule sees of one floor at one sample, as natural logarithms. Amplitudes are recent peaks.</summary>
/// <param name="Band">The floor's response at 20 % damping to all three components, in gal.</param>
/// <param name="Floor">The floor's own horizontal response, over the band.</param>
/// <param name="Octave">The response to the vertical an octave up, over the band: a P wave is higher in pitch than its S wave.</param>
/// <param name="ByCurve">The vertical ground velocity times the floor's factor, over the band.</param>
/// <param name="Age">Seconds since the shaking began.</param>
/// <param name="Steepness">The ground's vertical acceleration over its horizontal.</param>
/// <param name="Growth">The horizontal's present strength over that of the last seconds.</param>
/// <param name="Strength">The ground's acceleration over 10 gal: strong shaking belongs to larger earthquakes, which go on growing.</param>
internal readonly record struct FloorSigns(double Band, double Floor, double Octave, double ByCurve, double Age, double Steepness, double Growth, double Strength)
{
    private const double YoungestSeconds = 0.3;

    // A vertical with hardly any horizontal is a blow or a dead channel, not a P wave.
    private const double Steepest = 3;

    // The records say nothing of the trend outside this range.
    private const double WeakestGal = 2, StrongestGal = 100;

    public static FloorSigns Of(double bandGal, double floorGal, double octaveGal, double factor, GroundState ground) => new(
        Log(bandGal),
        Log(floorGal / bandGal),
        Log(octaveGal / bandGal),
        Log(ground.VerticalVelocity * factor / bandGal),
        Log(YoungestSeconds + ground.AgeSeconds),
        Log(Min(ground.VerticalOverHorizontal, Steepest)),
        Log(ground.Growth),
        Log(Clamp(ground.Gal, WeakestGal, StrongestGal) / 10));
}

/// <summary>
/// How high a floor's acceleration may be a second or two from now: the larger of two power laws on the band. Their
/// logarithmic gains and their powers are fitted to K-NET, KiK-net and JMA records; docs/adaptive.md has the method.
/// </summary>
internal sealed record AdaptiveRule(
    double OnsetGain, double OnsetFloor, double OnsetOctave, double OnsetCurve, double OnsetAge,
    double RiseGain, double RiseFloor, double RiseAge, double RiseSteepness, double RiseGrowth,
    double Strength)
{
    public static AdaptiveRule Fitted { get; } = new(2.61, 1.45, 0.91, 0.56, -0.86, 0.89, -0.15, 0.1, 0.91, 0.08, 0.35);

    public double LogGal(in FloorSigns signs) => signs.Band + Strength * signs.Strength + Max(Onset(signs), LongRise(signs));

    // A P wave that is strong while young comes from nearby, and its S wave will be sudden.
    private double Onset(in FloorSigns signs) => OnsetGain + OnsetFloor * signs.Floor + OnsetOctave * signs.Octave + OnsetCurve * signs.ByCurve + OnsetAge * signs.Age;

    // Shaking that has grown for long and is still steep is the P wave of a large earthquake, whose S wave is yet to come.
    private double LongRise(in FloorSigns signs) => RiseGain + RiseFloor * signs.Floor + RiseAge * signs.Age + RiseSteepness * signs.Steepness + RiseGrowth * signs.Growth;
}
