using TResq.Plants.Description;

namespace TResq.Analysis.Replaying;

/// <summary>
/// One way of deciding, to be tried on a plant. A caution, if given, replaces that of every piece of equipment.
/// </summary>
public sealed record Trial(string Name, Method Method, PPhase PPhase = PPhase.Fixed, double? Caution = null)
{
    public static IReadOnlyList<Trial> Methods { get; } =
    [
        new("adaptive", Method.Adaptive),
        new("published", Method.Published),
        new("published-whole-p", Method.Published, PPhase.Whole),
    ];

    public static IReadOnlyList<Trial> Cautions { get; } =
    [.. new[] { 0.5, 0.7, 1, 1.4, 2, 2.8 }.Select(caution => Methods[0] with { Caution = caution })];

    public Plant On(Plant plant) =>
        plant with
        {
            Method = Method,
            OnSite = plant.OnSite with { PPhase = PPhase },
            Equipment =
            [
                .. plant.Equipment.Select(equipment => equipment with { Caution = Caution ?? equipment.Caution }),
            ],
        };
}
