using TResq.Analysis.Replaying;
using TResq.Plants.Description;
using TResq.Server.Printing;

namespace TResq.Server.Commands;

/// <summary>What <c>tresq evaluate</c> prints: each piece of equipment by each method, then the totals.</summary>
internal sealed class EvaluationTable
{
    private static readonly string[] Headings =
    [
        "equipment",
        "method",
        "needed",
        "late",
        "missed",
        "unavoidable",
        "after limit",
        "most short",
        "1 s ahead",
        "3 s ahead",
        "near the limit",
        "needless",
        "loss",
        "÷ switch",
    ];

    private readonly List<Row> _rows = [];
    private readonly int _records;

    /// <param name="plant">Its equipment orders the tallies.</param>
    /// <param name="records">How many were counted.</param>
    /// <param name="trials">Each with its tallies.</param>
    /// <param name="switches">The tuned switch of each piece of equipment.</param>
    public EvaluationTable(
        Plant plant,
        int records,
        List<(Trial Trial, StopTally[] Tallies)> trials,
        (double TripGal, StopTally Tally)[] switches
    )
    {
        _records = records;
        foreach (var (i, equipment) in plant.Equipment.Index())
        {
            var (tripGal, yardstick) = switches[i];
            foreach (var (trial, tallies) in trials.Where(scored => scored.Trial.Caution is null))
            {
                _rows.Add(new(equipment.Name, trial.Name, tallies[i], yardstick));
            }

            _rows.Add(new(equipment.Name, TunedSwitch.Name, yardstick, yardstick) { TripGal = Math.Round(tripGal, 1) });
        }

        var all = StopTally.Sum(switches.Select(tuned => tuned.Tally));
        foreach (var (trial, tallies) in trials)
        {
            _rows.Add(new(null, trial.Name, StopTally.Sum(tallies), all) { Caution = trial.Caution });
        }

        _rows.Add(new(null, TunedSwitch.Name, all, all));
    }

    public List<(string Method, double? Caution, StopTally Tally)> Totals =>
        [.. _rows.Where(row => row.Equipment is null).Select(row => (row.Method, row.Caution, row.Tally))];

    public void PrintJson(Terminal terminal)
    {
        foreach (var row in _rows)
        {
            var tally = row.Tally;
            terminal.Json(
                new
                {
                    row.Equipment,
                    row.Method,
                    row.Caution,
                    records = _records,
                    tally.Needed,
                    tally.InTime,
                    tally.Late,
                    tally.Missed,
                    tally.OneSecond,
                    tally.ThreeSeconds,
                    tally.NearThings,
                    tally.Needless,
                    tally.Avoidable,
                    tally.Unavoidable,
                    tally.AfterLimit,
                    tally.MostShortSeconds,
                    tally.Loss,
                    row.LossOverSwitch,
                    row.TripGal,
                }
            );
        }
    }

    public void Print(Terminal terminal)
    {
        terminal.Table(Headings, _rows.Select(Cells));
        terminal.Say(
            $"Records: {_records}. Needed: the floor reached the limit. Needless: it stayed under half of it."
        );
        terminal.Say("Late: not safe by then. Unavoidable: nor would a stop at the first report or 1 gal have been.");
        terminal.Say("The switch is ideal, and tuned on these records. Over 1, its loss is the lower.");
    }

    private static string[] Cells(Row row)
    {
        var t = row.Tally;
        var method = row switch
        {
            { Caution: { } caution } => $"{row.Method}, caution {caution}",
            { TripGal: { } gal } => $"{row.Method} at {gal} gal",
            _ => row.Method,
        };
        return
        [
            row.Equipment ?? "(all)",
            method,
            $"{t.Needed}",
            $"{t.Late}",
            $"{t.Missed}",
            $"{t.Unavoidable}",
            $"{t.AfterLimit}",
            t.Late > 0 ? $"{t.MostShortSeconds:F2} s" : "",
            $"{t.OneSecond}",
            $"{t.ThreeSeconds}",
            $"{t.NearThings}",
            $"{t.Needless}",
            $"{t.Loss}",
            $"{row.LossOverSwitch:F2}",
        ];
    }

    private sealed record Row(string? Equipment, string Method, StopTally Tally, StopTally Switch)
    {
        public double? Caution { get; init; }

        public double? TripGal { get; init; }

        public double? LossOverSwitch => Tally.LossOver(Switch) is { } ratio ? Math.Round(ratio, 3) : null;
    }
}
