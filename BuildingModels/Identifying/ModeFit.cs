namespace TResq.BuildingModels.Identifying;

/// <summary>The oscillator that best turns the ground's motion into one direction of a floor's.</summary>
/// <param name="PeriodSeconds">Undamped.</param>
/// <param name="Damping">As a ratio.</param>
/// <param name="Gain">What the oscillator's response is multiplied by.</param>
/// <param name="LagSeconds">How far the floor's clock is ahead of the ground's.</param>
/// <param name="Quality">The share of the floor's weighted power that it explains, from 0 to 1.</param>
/// <param name="ResonantShare">The share of its own power that lies near its period.</param>
public sealed record ModeFit(
    double PeriodSeconds,
    double Damping,
    double Gain,
    double LagSeconds,
    double Quality,
    double ResonantShare
)
{
    public const double ShortestSeconds = 0.07;
    public const double LongestSeconds = 7;

    /// <summary>
    /// A floor that moves with the ground, or a mode that was not shaken, fits well at any period; so a resonance must
    /// show too.
    /// </summary>
    // csharpier-ignore
    public bool IsSound =>
        this
            is
        {
            Quality: >= 0.7,
            ResonantShare: >= 0.5,
            PeriodSeconds: >= ShortestSeconds and <= LongestSeconds,
            Damping: >= 0.005 and <= 0.3,
            Gain: >= 0.05 and <= 20
        };
}
