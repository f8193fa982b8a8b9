using MathNet.Numerics.Statistics;
using TResq.BuildingModels.Following;
using TResq.BuildingModels.Identifying;
using TResq.Plants;
using TResq.Plants.Description;
using static System.Math;

namespace TResq.Analysis.Learning;

/// <summary>What the stored earthquakes say of one floor.</summary>
/// <param name="Floor">As it is in force.</param>
/// <param name="Lessons">Those that it was recorded in, oldest first.</param>
/// <param name="Used">Those that the estimate rests on.</param>
/// <param name="Lengthening">Null where its period has not lengthened.</param>
public sealed record FloorFinding(
    Floor Floor,
    IReadOnlyList<Lesson> Lessons,
    IReadOnlyList<Lesson> Used,
    Lengthening? Lengthening
)
{
    private const int LeastEarthquakes = 3;
    private const int MostEarthquakes = 10;
    private const double MostScatter = 0.1;
    private const double PeriodChange = 0.03;
    private const double DampingChange = 0.25;
    private const double GainChange = 0.1;

    /// <summary>
    /// The medians. Null where the evidence is too thin; after a lengthening, the old model is known to be wrong, and
    /// one earthquake will do.
    /// </summary>
    public FloorMode? Estimate =>
        Used.Count < (Lengthening is null ? LeastEarthquakes : 1)
            ? null
            : new(
                Round(Modes.Select(mode => mode.PeriodSeconds).Median(), 3),
                Round(Modes.Select(mode => mode.Damping).Median(), 3),
                Round(Modes.Select(mode => mode.Participation).Median(), 2)
            );

    public IEnumerable<FloorMode> Modes => Used.Select(lesson => lesson.Floors[Floor.Name].Mode!.Value);

    /// <summary>The share of the floor's measured peak that one oscillator typically reaches.</summary>
    public double PeakShare =>
        Used.Select(lesson => lesson.Floors[Floor.Name]).Select(fit => fit.FittedGal / fit.PeakGal).Median();

    /// <summary>Why nothing is proposed; null where the estimate is.</summary>
    public Text? Withheld =>
        (Estimate, ModeOf(Floor)) switch
        {
            (null, _) => new(
                $"A proposal takes {LeastEarthquakes} earthquakes with a sound fit. So far: {Used.Count}.",
                $"提案には、適合の良い地震が {LeastEarthquakes} 件必要です。現在は {Used.Count} 件です。"
            ),
            ({ } found, _)
                when Modes.Select(mode => Apart(mode.PeriodSeconds, found.PeriodSeconds)).Median() > MostScatter => new(
                "The earthquakes disagree about the period.",
                "地震によって周期がばらついています。"
            ),
            ({ } found, { } given)
                when Floor.Modes is not null && !FloorFit.IsSameMode(found.PeriodSeconds, given.PeriodSeconds) => new(
                "The measured period is far from the model's leading mode. Check the building's description.",
                "観測された周期がモデルの主要モードと大きく異なります。建物の入力を確認してください。"
            ),

            // An estimate that the earthquakes bear out is still proposed, since accepting it ends the wider margin.
            _ when Floor.KnownBasis() == FloorBasis.Estimated => null,
            ({ } found, { } given)
                when Lengthening is not { IsRevised: false }
                    && Apart(found.PeriodSeconds, given.PeriodSeconds) < PeriodChange
                    && Apart(found.Damping, given.Damping) < DampingChange
                    && (Floor.Modes is not null || Apart(found.Participation, given.Participation) < GainChange) => new(
                "The present model agrees with the earthquakes.",
                "現在のモデルは観測と整合しています。"
            ),
            _ => null,
        };

    /// <summary>The floor's oscillator, or the leading one of its modes.</summary>
    public static FloorMode? ModeOf(Floor floor) =>
        floor switch
        {
            _ when Leading(floor) is { } mode => new(mode.Period, mode.Damping, mode.Participation),
            { Oscillator: { } one } => new(one.Period, one.Damping, one.Gain),
            _ => null,
        };

    public static FloorFinding Of(IReadOnlyList<Lesson> lessons, Floor floor)
    {
        var lengthening = Lengthening.Of(lessons, floor);
        var sound = lessons
            .Where(lesson =>
                lesson.Floors.GetValueOrDefault(floor.Name)?.Mode is not null
                && !(lesson.Began < lengthening?.Since.Began)
            )
            .ToList();

        // Strong shaking lengthens a period for the moment, so it counts only where nothing else shows the building as
        // it now is.
        var weak = sound.FindAll(lesson => !lesson.WasStrongOn(floor.Name));
        var used = weak.Count > 0 || lengthening is null ? weak : sound;
        return new(
            floor,
            [.. lessons.Where(lesson => lesson.Floors.ContainsKey(floor.Name))],
            [.. used.TakeLast(MostEarthquakes)],
            lengthening
        );
    }

    /// <exception cref="RefusedException">That plant no longer has the floor.</exception>
    public Plant AppliedTo(Plant plant) =>
        plant.Floors.Any(floor => floor.Name == Floor.Name)
            ? plant with
            {
                Floors = [.. plant.Floors.Select(floor => floor.Name == Floor.Name ? Measured(floor) : floor)],
            }
            : throw new RefusedException(
                new($"Your draft has no floor named {Floor.Name}.", $"下書きに {Floor.Name} というフロアがありません。")
            );

    private Floor Measured(Floor floor) => Revised(floor, Estimate!.Value) with { Basis = FloorBasis.Measured };

    private static ModeOfFloor? Leading(Floor floor) => floor.Modes?.MaxBy(mode => Abs(mode.Participation));

    // A building that is softer throughout keeps its modes' shapes, and their periods grow in proportion.
    private static Floor Revised(Floor floor, FloorMode found) =>
        Leading(floor) is { } leading
            ? floor with
            {
                Modes =
                [
                    .. floor.Modes!.Select(mode =>
                        mode with
                        {
                            Period = Round(mode.Period * found.PeriodSeconds / leading.Period, 3),
                            Damping = mode == leading ? found.Damping : mode.Damping,
                        }
                    ),
                ],
            }
            : floor with
            {
                Oscillator = new()
                {
                    Period = found.PeriodSeconds,
                    Damping = found.Damping,
                    Gain = found.Participation,
                },
            };

    private static double Apart(double value, double other) => Abs(Log(value / other));
}
