using TResq.Analysis.Aftermath;
using TResq.BuildingModels.Following;
using TResq.BuildingModels.Identifying;
using TResq.Plants.Description;
using TResq.Prediction.Eew;

namespace TResq.Analysis.Learning;

/// <summary>The few numbers that are kept of one earthquake's waveforms.</summary>
/// <param name="Id">The earthquake's.</param>
/// <param name="Began">At the site.</param>
/// <param name="Source">Its located report, if any.</param>
/// <param name="Ground">Null where the ground was not recorded.</param>
/// <param name="Floors">By floor, where it and the ground were recorded.</param>
public sealed record Lesson(
    string Id,
    DateTimeOffset Began,
    EewReport? Source,
    GroundPeaks? Ground,
    IReadOnlyDictionary<string, FloorFit> Floors
)
{
    private const double StrongGroundGal = 80;
    private const double StrongFloorGal = 200;

    /// <summary>By floor, the mode that the plant gave it on that day.</summary>
    public IReadOnlyDictionary<string, FloorMode?> Models { get; init; } = new Dictionary<string, FloorMode?>();

    public static Lesson Of(Shaking shaking, Plant plantThen)
    {
        var floors = shaking.Ground is { } ground
            ? shaking.Floors.ToDictionary(
                floor => floor.Key,
                floor => FloorFit.Of(ground.Motion, floor.Value.Motion, (floor.Value.Start - ground.Start).TotalSeconds)
            )
            : [];
        return new(
            shaking.Id,
            shaking.Began,
            shaking.Source,
            shaking.Ground is null ? null : GroundPeaks.Of(shaking.Ground),
            floors
        )
        {
            Models = plantThen.Floors.ToDictionary(floor => floor.Name, FloorFinding.ModeOf),
        };
    }

    public bool WasStrongOn(string floor) => StrengthOn(floor) >= 1;

    /// <summary>As a multiple of the least shaking that counts as strong.</summary>
    public double StrengthOn(string floor) =>
        Math.Max(
            (Ground?.Gal ?? 0) / StrongGroundGal,
            (Floors.GetValueOrDefault(floor)?.PeakGal ?? 0) / StrongFloorGal
        );
}
