namespace TResq.BuildingModels.Following;

/// <summary>
/// One mode as a floor sees it. <paramref name="Participation"/> is the participation factor times the mode's shape
/// there.
/// </summary>
public readonly record struct FloorMode(double PeriodSeconds, double Damping, double Participation);

/// <summary>
/// A floor's acceleration as a sum of oscillators, and of a share of the ground's that stands for the stiff modes left
/// out.
/// </summary>
public sealed record FloorModes(IReadOnlyList<FloorMode> Modes, double RigidShare)
{
    // On strong Japanese records, a 5 % oscillator's gal per cm/s is near this over its period, down to 0.15 s.
    private const double FactorSeconds = 9;
    private const double ShortestSeconds = 0.15;
    private const double LongestSeconds = 4;

    public static FloorModes One(double periodSeconds, double damping, double gain) =>
        new([new(periodSeconds, damping, gain)], 0);

    /// <summary>The plain oscillator that typically gives this many gal per cm/s of ground PGV.</summary>
    public static FloorModes Typical(double factor)
    {
        var period = Math.Clamp(FactorSeconds / factor, ShortestSeconds, LongestSeconds);
        return One(period, 0.05, factor * period / FactorSeconds);
    }

    public FloorModes Stretched(double factor) =>
        this with
        {
            Modes = [.. Modes.Select(mode => mode with { PeriodSeconds = mode.PeriodSeconds * factor })],
        };

    public FloorModes DampedAtLeast(double damping) =>
        this with
        {
            Modes = [.. Modes.Select(mode => mode with { Damping = Math.Max(mode.Damping, damping) })],
        };
}
