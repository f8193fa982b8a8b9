using MathNet.Numerics.Statistics;
using TResq.BuildingModels.Identifying;
using TResq.Plants;
using TResq.Plants.Description;

namespace TResq.Analysis.Learning;

/// <summary>
/// A floor's period has been longer since a strong earthquake than it was before, as when a building has lost
/// stiffness.
/// </summary>
/// <param name="Floor">Its name.</param>
/// <param name="Since">The strong earthquake.</param>
/// <param name="BeforeSeconds">In the direction that lengthened more.</param>
/// <param name="NowSeconds">In that direction.</param>
/// <param name="IsConfirmed">
/// A weak earthquake has shown it too. A sound building's period also lengthens while it shakes hard.
/// </param>
/// <param name="IsRevised">The floor's model has since been brought into line.</param>
public sealed record Lengthening(
    string Floor,
    Lesson Since,
    double BeforeSeconds,
    double NowSeconds,
    bool IsConfirmed,
    bool IsRevised
)
{
    private const double LeastFactor = 1.1;
    private const int MostBefore = 5;
    private const int MostAfter = 3;

    private static readonly Func<FloorFit, ModeFit?>[] Directions = [fit => fit.North, fit => fit.East];

    public Text Warning =>
        Text.Join([
            new(
                $"The period of {Floor} has lengthened from {BeforeSeconds:F2} s to {NowSeconds:F2} "
                    + $"s since the strong shaking of {Jst.Format(Since.Began)}.",
                $"{Jst.Format(Since.Began)} の強い揺れ以降、{Floor} の固有周期が "
                    + $"{BeforeSeconds:F2} 秒から {NowSeconds:F2} 秒に伸びています。"
            ),
            IsConfirmed
                ? new("Later, weaker shaking shows it too.", "その後の弱い揺れでも同様です。")
                : new("No weaker shaking has confirmed it yet.", "弱い揺れによる確認はまだです。"),
            new(
                "Have the building inspected, and revise the floor's model.",
                "建物を点検し、床応答モデルを見直してください。"
            ),
        ]);

    /// <param name="lessons">Oldest first.</param>
    /// <param name="floor">As it is in force.</param>
    /// <returns>The latest that is not yet revised, or else the latest.</returns>
    public static Lengthening? Of(IReadOnlyList<Lesson> lessons, Floor floor)
    {
        var all = Enumerable
            .Range(0, lessons.Count)
            .Where(i => lessons[i].WasStrongOn(floor.Name))
            .Select(i => Across(lessons, i, floor))
            .OfType<Lengthening>()
            .ToList();
        var latest = all.FindLast(one => !one.IsRevised) ?? all.LastOrDefault();

        // A main shock and its strong aftershocks all show the same change, which is laid to the strongest of them.
        return all.Where(one =>
                one.IsRevised == latest!.IsRevised && LeastFactor * one.BeforeSeconds > latest.BeforeSeconds
            )
            .MaxBy(one => one.Since.StrengthOn(floor.Name));
    }

    private static Lengthening? Across(IReadOnlyList<Lesson> lessons, int strong, Floor floor)
    {
        List<(double Before, double Now, bool IsConfirmed)> changes = [];
        foreach (var direction in Directions)
        {
            IEnumerable<double> Periods(IEnumerable<Lesson> some, bool ofStrong) =>
                from lesson in some
                let fit = lesson.Floors.TryGetValue(floor.Name, out var both) ? direction(both) : null
                where fit is { IsSound: true } && lesson.WasStrongOn(floor.Name) == ofStrong
                select fit.PeriodSeconds;

            // The upper median is a period that was measured, where the mean of two might lie between two modes.
            var earlier = Periods(lessons.Take(strong), ofStrong: false).TakeLast(MostBefore).Order().ToList();
            if (earlier.Count == 0)
            {
                continue;
            }

            var before = earlier[earlier.Count / 2];
            List<double> After(bool ofStrong) =>
                [
                    .. Periods(lessons.Skip(strong), ofStrong)
                        .Where(period => FloorFit.IsSameMode(period, before))
                        .TakeLast(MostAfter),
                ];
            var weak = After(ofStrong: false);
            if ((weak.Count > 0 ? weak : After(ofStrong: true)) is [_, ..] after)
            {
                changes.Add((before, after.Median(), weak.Count > 0));
            }
        }

        if (
            changes.Count == 0
            || changes.MaxBy(change => change.Now / change.Before) is var most && most.Now < LeastFactor * most.Before
        )
        {
            return null;
        }

        // A model that was too long all along has not been revised, however well it now fits.
        var model = FloorFinding.ModeOf(floor);
        var isRevised =
            model != lessons[strong].Models.GetValueOrDefault(floor.Name)
            && LeastFactor * model?.PeriodSeconds > changes.Select(change => change.Now).GeometricMean();
        return new(floor.Name, lessons[strong], most.Before, most.Now, most.IsConfirmed, isRevised);
    }
}
