using MathNet.Numerics.Distributions;

namespace TResq.BuildingModels.Safety;

/// <summary>
/// The share of a group that comes through some shaking undamaged, at 95 % confidence, with the counts behind it.
/// </summary>
public sealed record SafetyScore(long Undamaged, long Damaged)
{
    // Iwata and Hosokawa (2022), section 2: the 5th percentile after a Bayesian update of a uniform prior.
    public double Value { get; } = Beta.InvCDF(Undamaged + 1, Damaged + 1, 0.05);

    /// <summary>Rounded down to three places, so that no score is shown as better than it is, nor as 1.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Math.Min(999, Math.Floor((Value * 1000) + 1e-6)) / 1000:F3}");
}
