using TResq.Prediction.Predicting;
using TResq.Prediction.Rules;
using static System.Math;

namespace TResq.Prediction.Waveforms;

/// <summary>
/// A stream's prediction for equipment that names no time to safe: how high the floor may be a second or two from now.
/// It is the larger of two power laws on the band, whose eleven coefficients come from K-NET, KiK-net and JMA records.
/// Plants rely on it as it is, so the fit leaves it alone.
/// </summary>
internal static class UntimedRule
{
    /// <summary>From a little over half the limit, the next swing can pass it.</summary>
    public const double NextSwing = 1.9;

    // Motion that has fallen off its crest predicts nothing.
    private const double RisingShare = 0.74;

    // The site's estimate is an upper one. A report's is a median, and this takes it to its ninth decile.
    private const double ReportUpper = 2;

    /// <summary>The signs are those of <see cref="FloorFollower.WriteSigns"/>.</summary>
    public static double Gal(ReadOnlySpan<float> signs, FloorFollower floor, Outlook? outlook)
    {
        if (signs[Sign.ShareOfCrest] < Log(RisingShare))
        {
            return 0;
        }

        // The records say nothing of the trends outside these ranges.
        var strength = Clamp(signs[Sign.Strength], Log(2), Log(100)) - Log(10);
        var siteRatio = Clamp(signs[Sign.SiteRatio], Log(0.6), Log(4.5));
        var steepness = Min(signs[Sign.Steepness], Log(3));
        var age = signs[Sign.Age] - Log(3.3);

        // A P wave that is strong while young comes from nearby, and its S wave will be sudden.
        var onset =
            2.62
            + 1.12 * signs[Sign.Octave]
            + 0.98 * signs[Sign.Ringing]
            + 1.02 * siteRatio
            + 1.71 * signs[Sign.Upright]
            + 0.31 * signs[Sign.GroundPeriod]
            - 2.04 * Max(0, age);

        // Shaking that has grown for long and is still steep is the P wave of a large earthquake.
        var longRise = 0.57 + 1.4 * steepness + 0.51 * age;
        var gal = floor.Floor.Yielded(floor.BandGal * Exp(0.44 * strength + Max(onset, longRise)));
        return Max(gal, WithReport(gal, floor.Floor, outlook));
    }

    private static double WithReport(double gal, FloorModel floor, Outlook? outlook) =>
        outlook is { SecondsToS: >= 0 } report ? Sqrt(gal * ReportUpper * floor.Curve.FloorGal(report.Pgv)) : 0;

    private static class Sign
    {
        public static readonly int Strength = Of("strength");
        public static readonly int Age = Of("age");
        public static readonly int Upright = Of("upright");
        public static readonly int GroundPeriod = Of("groundPeriod");
        public static readonly int Steepness = Of("steepness");
        public static readonly int Octave = Of("octave");
        public static readonly int Ringing = Of("ringing");
        public static readonly int SiteRatio = Of("siteRatio");
        public static readonly int ShareOfCrest = Of("shareOfCrest");

        private static int Of(string name) => Array.IndexOf(FloorFollower.SignNames, name);
    }
}
