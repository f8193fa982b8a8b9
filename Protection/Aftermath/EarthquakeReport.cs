using TResq.Protection.Eew;
using TResq.Protection.Inputs;
using TResq.Protection.Latching;
using TResq.Protection.Predicting;
using TResq.Protection.Remote;
using TResq.Protection.Replaying;
using TResq.Seismology;
using TResq.Seismology.Measures;

namespace TResq.Protection.Aftermath;

internal sealed record FloorReport(string Name, double? PredictedGal, double? Gal, double? Intensity, IntensityClass? Class, ShakingSource Source);

/// <summary>How one piece of equipment fared. With no verdict, it was stopped already, nothing is known of its floor, or it is too early to say.</summary>
internal sealed record EquipmentReport(string Name, string Floor, string Group, double LimitGal, double? FloorGal, IntensityClass? Class, ShakingSource Source, bool NeedsInspection)
{
    public DateTimeOffset? StoppedAt { get; init; }

    public StopCause? Cause { get; init; }

    public bool WasStoppedBefore { get; init; }

    /// <summary>From the stop until its floor reached the limit; negative for a late stop.</summary>
    public double? WarningSeconds { get; init; }

    public StopVerdict? Verdict { get; init; }
}

/// <summary>What one earthquake did to the plant, and what the plant did about it. The API gives it out: add keys, rename none.</summary>
internal sealed record EarthquakeReport(
    string Id, DateTimeOffset Began, DateTimeOffset? Ended, int Revision, EewReport? Source, double? GroundIntensity, IReadOnlyList<FloorReport> Floors, IReadOnlyList<EquipmentReport> Equipment)
{
    /// <summary>The remote stations' last estimate, of the largest earthquake that two or more of them felt.</summary>
    public RemoteSource? OwnSource { get; init; }

    /// <param name="evidence">With another plant and its replayed stops, this tells what that plant would have done.</param>
    public static EarthquakeReport Of(Evidence evidence)
    {
        var (plant, shaking, model) = (evidence.Plant, evidence.Shaking(), new PlantModel(evidence.Plant));
        var floors = plant.Floors.ToDictionary(floor => floor.Name, floor => FloorExperience.Of(floor, evidence, shaking, model));
        var (stops, before) = (evidence.Stops.ToLookup(stop => stop.What.Equipment), evidence.Mark.StoppedBefore.ToHashSet());
        static IntensityClass? ClassOf(FloorExperience floor) => floor.Intensity is { } intensity ? IntensityScale.ClassOf(intensity) : null;
        EquipmentReport Fared(Description.Equipment equipment)
        {
            var (floor, stop) = (floors[equipment.Floor], stops[equipment.Name].FirstOrDefault());
            var outcome = floor.Gal is { } gal && !before.Contains(equipment.Name)
                ? new Outcome(equipment.Name, equipment.LimitGal, gal, (floor.Reached(equipment.LimitGal) - evidence.Mark.Began)?.TotalSeconds, (stop?.At - evidence.Mark.Began)?.TotalSeconds)
                : null;

            // While it lasts, no shaking is known to have stayed under anything.
            var needsInspection = evidence.Ended is null || floor.MostGal >= (equipment.InspectionGal ?? equipment.LimitGal);
            return new(equipment.Name, equipment.Floor, equipment.Group ?? equipment.Name, equipment.LimitGal, floor.Gal, ClassOf(floor), floor.Source, needsInspection)
            {
                StoppedAt = stop?.At,
                Cause = stop?.What.Reason.Cause,
                WasStoppedBefore = before.Contains(equipment.Name),
                WarningSeconds = outcome?.WarningSeconds,
                Verdict = outcome?.Verdict switch
                {
                    StopVerdict.Needless or StopVerdict.NearThing when evidence.Ended is null => null,
                    StopVerdict.Needless when floor.MostGal >= equipment.LimitGal => StopVerdict.NearThing,
                    var verdict => verdict,
                },
            };
        }

        return new(
            evidence.Mark.Id,
            evidence.Mark.Began,
            evidence.Ended,
            evidence.Revision,
            shaking.Source is { } source ? source with { Areas = [] } : null,
            shaking.Ground is { } ground ? InstrumentalIntensity.Of(ground.Motion) : null,
            [.. floors.Select(floor => new FloorReport(floor.Key, evidence.Mark.PredictedGals.TryGetValue(floor.Key, out var gal) ? gal : null, floor.Value.Gal, floor.Value.Intensity, ClassOf(floor.Value), floor.Value.Source))],
            [.. plant.Equipment.Select(Fared)])
        {
            OwnSource = evidence.LastEstimates().Where(estimate => estimate is { Stations: > 1, Magnitude: not null }).MaxBy(estimate => estimate.Magnitude),
        };
    }

    public Text Summary()
    {
        int Count(StopVerdict verdict) => Equipment.Count(equipment => equipment.Verdict == verdict);
        var (stopped, inspect) = (Equipment.Count(equipment => equipment.StoppedAt is not null), Equipment.Where(equipment => equipment.NeedsInspection).Select(equipment => equipment.Name).ToList());
        var ready = Equipment.Count(equipment => equipment is { StoppedAt: not null, NeedsInspection: false });
        List<Text> sentences = Source is { } source ? [new($"M{source.Magnitude:F1}, {source.DepthKm:F0} km deep.", $"M{source.Magnitude:F1}、深さ {source.DepthKm:F0} km。")]
            : OwnSource is { } own ? [RemoteJournal.Words(own)] : [];
        if (GroundIntensity is { } intensity)
        {
            var shaking = ReportWords.Of(IntensityScale.ClassOf(intensity));
            sentences.Add(new($"Intensity {shaking.En} ({IntensityScale.Reported(intensity):F1}) on the ground.", $"地表の震度は {shaking.Ja}（計測震度 {IntensityScale.Reported(intensity):F1}）です。"));
        }

        if (Floors.Where(floor => floor.Gal is not null).MaxBy(floor => floor.Gal) is { } worst)
        {
            var how = ReportWords.Of(worst.Source);
            sentences.Add(new($"The strongest shaking was {worst.Gal:F0} gal on {worst.Name} ({how.En}).", $"最大の揺れは {worst.Name} の {worst.Gal:F0} gal（{how.Ja}）です。"));
        }

        var (inTime, late, missed, needless) = (Count(StopVerdict.InTime), Count(StopVerdict.Late), Count(StopVerdict.Missed), Count(StopVerdict.Needless));
        var near = Count(StopVerdict.NearThing);
        return Text.Join([
            .. sentences,
            new($"{stopped} of {Equipment.Count} stopped: {inTime} in time, {late} late, {near} near the limit, {needless} needless; {missed} missed.", $"{Equipment.Count} 台中 {stopped} 台が停止しました（間に合った {inTime}、遅れ {late}、限界に近い揺れ {near}、不要 {needless}、見逃し {missed}）。"),
            new($"By this earthquake alone, {ready} {(ready == 1 ? "is" : "are")} ready for reset, and {inspect.Count} {(inspect.Count == 1 ? "needs" : "need")} inspection{(inspect.Count > 0 ? $": {Text.List(inspect).En}" : "")}.", $"この地震だけで見ると、リセットできる装置は {ready} 台、点検が必要な装置は {inspect.Count} 台です{(inspect.Count > 0 ? $"（{Text.List(inspect).Ja}）" : "")}。"),
        ]);
    }
}
