using System.CommandLine;
using System.Text.Json;
using TResq.EewClient.Telegrams;
using TResq.Plants;
using TResq.Prediction.Eew;
using TResq.Server.Printing;

namespace TResq.Server.Commands;

/// <summary><c>tresq eew</c>: what each telegram says.</summary>
internal static class EewCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Code telegrams, JMA XML, a feed's JSON or timelines.",
            Arity = ArgumentArity.OneOrMore,
        };
        var json = Terminal.JsonOption();
        var command = new Command("eew", "Read Earthquake Early Warning telegrams.") { files, json };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(files), parsed.GetValue(json), terminal));
        return command;
    }

    private static int Run(string[] paths, bool json, Terminal terminal)
    {
        List<string[]> rows = [];
        var status = InputFiles.ForEach(paths, terminal, path =>
        {
            foreach (var report in Telegram.ReadAll(InputFiles.Read(path, Telegram.MostBytes)))
            {
                if (json)
                {
                    terminal.Json(Answer(path, report));
                }
                else
                {
                    rows.Add(Row(path, report));
                }
            }
        });
        if (rows.Count > 0)
        {
            terminal.Table(["File", "Event", "No.", "Kind", "Issued", "Epicentre", "Depth km", "M"], rows);
        }

        return status;
    }

    private static object Answer(string file, EewReport report) =>
        new
        {
            file,
            report.EventId,
            report.Serial,
            report.Series,
            report.Kind,
            report.Drill,
            report.Final,
            report.Issued,
            report.Origin,
            report.Epicentre?.Latitude,
            report.Epicentre?.Longitude,
            report.DepthKm,
            report.Magnitude,
        };

    private static string[] Row(string file, EewReport report) =>
        [
            file,
            report.EventId,
            $"{report.Serial}{(report.Series == ReportSeries.Warning ? " warning" : "")}{(report.Final ? " final" : "")}",
            JsonNamingPolicy.CamelCase.ConvertName(report.Kind.ToString()) + (report.Drill ? " (drill)" : ""),
            Jst.Format(report.Issued),
            report.Epicentre is { } place ? $"{place.Latitude:F1}, {place.Longitude:F1}" : "",
            $"{report.DepthKm:F0}",
            $"{report.Magnitude:F1}",
        ];
}
