using System.CommandLine;
using TResq.Protection.Description;
using TResq.Protection.Reading;
using TResq.Protection.Replaying;
using TResq.Seismometers.Records;
using TResq.Web.Plots;

namespace TResq.Server.Commands;

/// <summary><c>tresq evaluate</c>: how each method would have served a plant over many records.</summary>
internal static class EvaluateCommand
{
    public static Command Create(Terminal terminal)
    {
        var plantPath = new Option<string>("--plant") { Description = "The plant file.", Required = true, HelpName = "FILE" };
        var plot = new Option<string?>("--plot") { Description = "Draw the trade-off, as caution varies, into this SVG file.", HelpName = "FILE.svg" };
        var places = new Argument<string[]>("RECORDS") { Description = "Folders of records, or records.", Arity = ArgumentArity.OneOrMore };
        var (json, records) = (Terminal.JsonOption(), new RecordOptions());
        var command = new Command("evaluate", "Count timely, late and needless stops over many records, by equipment and method.") { plantPath, plot, json, places };
        records.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var (planted, svg, units) = (parsed.GetRequiredValue(plantPath), parsed.GetValue(plot), records.Units(parsed));
            CheckPlot(svg);
            var plant = CheckCommand.Read(planted).Required(planted);
            var (paths, allFound) = Find(parsed.GetRequiredValue(places), terminal);
            Trial[] trials = [.. Trial.Methods, .. svg is null ? [] : Trial.Cautions];
            Scores scores;
            try
            {
                scores = await ScoreAsync(plant, trials, paths, units, terminal, cancellation);
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                terminal.Complain("The evaluation was interrupted.");
                return CommandLine.Failed;
            }

            if (scores.Records == 0)
            {
                throw new BadInputException("No record could be read, so there is nothing to count.");
            }

            Print(plant, trials, scores, parsed.GetValue(json), terminal);
            if (svg is not null)
            {
                Save(svg, TradeOffChart.Of($"{plant.Site.Name}: {scores.Records} records", [.. trials.Zip(scores.ByTrial.Select(Tally.Sum))]));
            }

            return allFound && scores.Records == paths.Count ? CommandLine.Done : CommandLine.BadInput;
        });
        return command;
    }

    // Said before the long run, and not after it.
    private static void CheckPlot(string? svg)
    {
        if (svg is not null && !(svg.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) && Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(svg)))))
        {
            throw new BadInputException($"--plot takes the name of an .svg file in a folder that exists, and '{svg}' is not one.");
        }
    }

    private static (List<string> Paths, bool AllFound) Find(string[] places, Terminal terminal)
    {
        var (paths, allFound) = (new List<string>(), true);
        foreach (var place in places)
        {
            try
            {
                var found = File.Exists(place) ? [place] : RecordFile.Find(place);
                paths.AddRange(found.Count > 0 ? found : throw new BadInputException($"{place}: the folder holds no record."));
            }
            catch (BadInputException error)
            {
                terminal.Complain(error.Message);
                allFound = false;
            }
        }

        // A shell's * names each K-NET record three times.
        return ([.. paths.DistinctBy(path => Path.GetFullPath(KnetRecord.Names(path)?[0] ?? path))], allFound);
    }

    private static async Task<Scores> ScoreAsync(Plant plant, Trial[] trials, List<string> paths, RecordUnits units, Terminal terminal, CancellationToken cancellation)
    {
        var (sums, read, gate) = (Array.ConvertAll(trials, _ => new Tally[plant.Equipment.Count]), 0, new Lock());
        using var bar = new ProgressBar(terminal, paths.Count);
        await Parallel.ForEachAsync(paths, cancellation, (path, _) =>
        {
            var (outcomes, complaints) = Score(plant, trials, path, units);
            lock (gate)
            {
                foreach (var (sum, ofTrial) in sums.Zip(outcomes))
                {
                    for (var i = 0; i < sum.Length; i++)
                    {
                        sum[i] = sum[i].Plus(Tally.Of(ofTrial[i]));
                    }
                }

                read += outcomes.Length > 0 ? 1 : 0;
                Array.ForEach(complaints, bar.Complain);
                bar.Advance();
            }

            return ValueTask.CompletedTask;
        });
        return new(read, sums);
    }

    private static (IReadOnlyList<Outcome>[] Outcomes, string[] Complaints) Score(Plant plant, Trial[] trials, string path, RecordUnits units)
    {
        try
        {
            var record = RecordFile.Read(path, units);
            return (Array.ConvertAll(trials, new Evaluation(plant, record.Motion).Run), [.. record.Warnings.Select(warning => $"{path}: warning: {warning}")]);
        }
        catch (BadInputException error)
        {
            return ([], [error.Message]);
        }
    }

    private static void Print(Plant plant, Trial[] trials, Scores scores, bool json, Terminal terminal)
    {
        List<(string? Equipment, Trial Trial, Tally Tally)> rows =
        [
            .. from equipment in plant.Equipment.Index()
               from trial in trials.Index()
               where trial.Item.Caution is null
               select (equipment.Item.Name, trial.Item, scores.ByTrial[trial.Index][equipment.Index]),
            .. trials.Zip(scores.ByTrial, (trial, tallies) => ((string?)null, trial, Tally.Sum(tallies))),
        ];
        if (json)
        {
            foreach (var (equipment, trial, t) in rows)
            {
                terminal.Json(new { equipment, method = trial.Name, trial.Caution, scores.Records, t.Needed, t.InTime, t.Late, t.Missed, t.OneSecond, t.ThreeSeconds, t.NearThings, t.Needless });
            }

            return;
        }

        terminal.Table(["equipment", "method", "needed", "late", "missed", "1 s ahead", "3 s ahead", "near the limit", "needless"], rows.Select(row => Cells(row.Equipment, row.Trial, row.Tally)));
        terminal.Say($"Records: {scores.Records}. Needed: the floor reached the limit. Needless: it stayed under half of it.");
    }

    private static string[] Cells(string? equipment, Trial trial, Tally t) =>
    [
        equipment ?? "(all)",
        trial.Caution is { } caution ? $"{trial.Name}, caution {caution}" : trial.Name,
        .. new[] { t.Needed, t.Late, t.Missed, t.OneSecond, t.ThreeSeconds, t.NearThings, t.Needless }.Select(count => $"{count}"),
    ];

    private static void Save(string path, Chart chart)
    {
        try
        {
            File.WriteAllText(path, chart.ToSvg());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: the plot cannot be written. {error.Message}", error);
        }
    }

    private sealed record Scores(int Records, Tally[][] ByTrial);
}
