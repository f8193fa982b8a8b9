using System.CommandLine;
using TResq.Plants.Reading;
using TResq.Server.Printing;
using TResq.Web.Sheets;

namespace TResq.Server.Commands;

/// <summary>
/// <c>tresq safety-score</c>: each group's score at one intensity class, from a file of past inspections.
/// </summary>
internal static class SafetyScoreCommand
{
    private const int MostErrorsShown = 100;

    public static Command Create(Terminal terminal)
    {
        var history = new Argument<string>("HISTORY")
        {
            Description = "CSV or xlsx with the columns group, intensity, undamaged and damaged.",
        };
        var intensity = new Option<string>("--intensity")
        {
            Description = "0 to 4, 5-, 5+, 6-, 6+ or 7.",
            HelpName = "CLASS",
            Required = true,
        };
        var json = Terminal.JsonOption();
        var command = new Command(
            "safety-score",
            "Score groups of equipment by the shaking that they have come through."
        )
        {
            history,
            intensity,
            json,
        };
        command.SetAction(parsed =>
        {
            var written = parsed.GetRequiredValue(intensity);
            var shaking = HistoryTable.ClassIn(written)
                ?? throw new BadInputException($"--intensity \"{written}\" {HistoryTable.NoClass}.");
            return InputFiles.ForEach([parsed.GetRequiredValue(history)], terminal, path =>
            {
                var (experience, _, errors) = HistoryTable.Read(InputFiles.Read(path, SheetReader.MostBytes));
                if (errors.Count > 0)
                {
                    errors
                        .Take(MostErrorsShown)
                        .ToList()
                        .ForEach(error => terminal.Complain($"{path}: {error.Placed}"));
                    throw new BadInputException(
                        $"nothing is scored, because of {errors.Count:N0} "
                            + $"{(errors.Count == 1 ? "mistake" : "mistakes")}."
                    );
                }

                var scores = experience
                    .Groups.Select(group => (Group: group, Score: experience.ScoreOf(group, shaking)))
                    .OrderBy(row => row.Score.Value)
                    .ToList();
                if (parsed.GetValue(json))
                {
                    scores.ForEach(row =>
                        terminal.Json(
                            new
                            {
                                row.Group,
                                row.Score.Undamaged,
                                row.Score.Damaged,
                                Score = row.Score.Value,
                            }
                        )
                    );
                }
                else
                {
                    terminal.Table(
                        ["Group", "Undamaged", "Damaged", "Score"],
                        scores.Select(row =>
                            (string[])[row.Group, $"{row.Score.Undamaged}", $"{row.Score.Damaged}", $"{row.Score}"]
                        )
                    );
                }
            });
        });
        return command;
    }
}
