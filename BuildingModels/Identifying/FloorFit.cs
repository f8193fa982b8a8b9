using TResq.BuildingModels.Following;
using TResq.Seismology;

namespace TResq.BuildingModels.Identifying;

/// <summary>
/// What one earthquake shows of a floor. A building's two directions differ, so each has its own fit.
/// </summary>
/// <param name="North">Along the floor sensor's north channel; null where there was nothing to fit.</param>
/// <param name="East">Along its east channel.</param>
/// <param name="PeakGal">Of the floor's horizontal vector, as measured.</param>
public sealed record FloorFit(ModeFit? North, ModeFit? East, double PeakGal)
{
    /// <summary>Periods that differ by more than this factor belong to different modes.</summary>
    public const double SameModeFactor = 2;

    /// <summary>One oscillator for both directions; null unless both fits are sound, and of one mode.</summary>
    public FloorMode? Mode =>
        (North, East) is ({ IsSound: true } n, { IsSound: true } e) && IsSameMode(n.PeriodSeconds, e.PeriodSeconds)
            ? new(
                Math.Sqrt(n.PeriodSeconds * e.PeriodSeconds),
                Math.Sqrt(n.Damping * e.Damping),
                Math.Sqrt(n.Gain * e.Gain)
            )
            : null;

    /// <summary>The peak that <see cref="Mode"/> gives from the ground's record.</summary>
    public double? FittedGal { get; private init; }

    public static bool IsSameMode(double period, double other) =>
        Math.Max(period / other, other / period) <= SameModeFactor;

    /// <inheritdoc cref="PairedSpectra.Of" path="/param"/>
    public static FloorFit Of(Motion ground, Motion floor, double floorStartSeconds)
    {
        var peakGal = floor.North.Zip(floor.East, double.Hypot).DefaultIfEmpty().Max();
        if (PairedSpectra.Of(ground, floor, floorStartSeconds) is not { } spectra)
        {
            return new(null, null, peakGal);
        }

        var fit = new FloorFit(
            new ModeSearch(spectra, spectra.FloorNorth).Best(),
            new ModeSearch(spectra, spectra.FloorEast).Best(),
            peakGal
        );
        return fit.Mode is { } mode
            ? fit with
            {
                FittedGal = ground
                    .North.Zip(ground.East, new HorizontalResponse(new([mode], 0), ground.RateHz).Step)
                    .Max(),
            }
            : fit;
    }
}
