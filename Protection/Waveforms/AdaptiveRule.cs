namespace TResq.Protection.Waveforms;

/// <summary>What the rule sees of the ground at one sample, as natural logarithms. Amplitudes are recent peaks.</summary>
/// <param name="Strength">The acceleration over 10 gal: strong shaking belongs to larger earthquakes, which go on growing.</param>
/// <param name="Age">Seconds since the shaking began, over 3.</param>
/// <param name="Upright">The vertical's share of the velocity. It is near 1 through the P phase, and collapses as the S wave sets in.</param>
/// <param name="Period">The vertical's displacement over its velocity, as a period in seconds: like τc, it grows with the magnitude.</param>
/// <param name="Steepness">The vertical acceleration over the horizontal.</param>
internal readonly record struct GroundSigns(double Strength, double Age, double Upright, double Period, double Steepness);

/// <summary>What the rule sees of one floor at one sample, as natural logarithms. Amplitudes are recent peaks.</summary>
/// <param name="Band">The floor's response at 20 % damping to all three components, in gal.</param>
/// <param name="Octave">The response to the vertical an octave up, over the band: a P wave is higher in pitch than its S wave.</param>
/// <param name="Ringing">The response to the vertical at the floor's own damping, over that at 20 %: a wave train builds up, and a pulse does not.</param>
/// <param name="SiteRatio">The band's horizontal over its vertical. Soil that lifts it in the P wave will amplify the S wave there too.</param>
/// <param name="Ground">What all floors share.</param>
internal readonly record struct FloorSigns(double Band, double Octave, double Ringing, double SiteRatio, GroundSigns Ground);

/// <summary>
/// How high a floor's acceleration may be a second or two from now: the larger of two power laws on the band. Their
/// logarithmic gains and their powers are fitted to K-NET, KiK-net and JMA records; docs/adaptive.md has the method.
/// </summary>
internal sealed record AdaptiveRule(
    double OnsetGain, double Octave, double Ringing, double SiteRatio, double Upright, double Period, double OnsetAge,
    double RiseGain, double Steepness, double RiseAge,
    double Strength)
{
    public static AdaptiveRule Fitted { get; } = new(2.62, 1.12, 0.98, 1.02, 1.71, 0.31, -2.04, 0.57, 1.4, 0.51, 0.44);

    public double LogGal(in FloorSigns signs) => signs.Band + Strength * signs.Ground.Strength + Math.Max(Onset(signs), LongRise(signs.Ground));

    // A P wave that is strong while young comes from nearby, and its S wave will be sudden. All of its first 3 s are young.
    private double Onset(in FloorSigns signs) =>
        OnsetGain + Octave * signs.Octave + Ringing * signs.Ringing + SiteRatio * signs.SiteRatio
        + Upright * signs.Ground.Upright + Period * signs.Ground.Period + OnsetAge * Math.Max(0, signs.Ground.Age);

    // Shaking that has grown for long and is still steep is the P wave of a large earthquake, whose S wave is yet to come.
    private double LongRise(in GroundSigns ground) => RiseGain + Steepness * ground.Steepness + RiseAge * ground.Age;
}
