using TResq.Analysis.Replaying;

namespace TResq.Web.Plots;

/// <summary>
/// What earlier stops cost in needless ones: a line through the trials that set a caution, and a point for each other
/// trial.
/// </summary>
public static class TradeOffChart
{
    public static Chart Of(string title, IReadOnlyList<(string Method, double? Caution, StopTally Tally)> results)
    {
        var swept = results.Where(result => result.Caution is not null).OrderBy(result => result.Caution).ToList();
        var line = $"adaptive, caution {string.Join(", ", swept.Select(result => result.Caution))}";
        var needed = results[0].Tally.Needed;
        return new(
            title,
            [
                Against("Warned 1 s ahead", tally => tally.OneSecond),
                Against("Warned 3 s ahead", tally => tally.ThreeSeconds),
                Against("Late or missed", tally => tally.Late + tally.Missed, least: 0),
            ]
        );

        Panel Against(string label, Func<StopTally, double> count, double? least = null) =>
            new(
                new("Needless stops", Min: 0),
                new($"{label}, of {needed}", least),
                [
                    new(
                        line,
                        [.. swept.Select(result => (double)result.Tally.Needless)],
                        [.. swept.Select(result => count(result.Tally))],
                        Stroke.LineAndPoints
                    ),
                    .. from result in results
                    where result.Caution is null
                    select new Series(result.Method, [result.Tally.Needless], [count(result.Tally)], Stroke.Points),
                ]
            )
            {
                Height = 190,
            };
    }
}
