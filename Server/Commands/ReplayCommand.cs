using System.CommandLine;
using TResq.EewClient.Telegrams;
using TResq.Protection.Eew;
using TResq.Protection.Reading;
using TResq.Protection.Replaying;

namespace TResq.Server.Commands;

internal static class ReplayCommand
{
    public static Command Create(Terminal terminal)
    {
        var plantPath = new Option<string>("--plant") { Description = "The plant file.", Required = true, HelpName = "FILE" };
        var eew = new Option<string[]>("--eew") { Description = "Telegrams or a timeline, merged in by their times of issue. May be repeated.", HelpName = "FILE" };
        var paths = new Argument<string[]>("RECORD") { Description = "Three-component records.", Arity = ArgumentArity.OneOrMore };
        var (json, records) = (Terminal.JsonOption(), new RecordOptions());
        var command = new Command("replay", "Feed records to the live decision, and list each piece of equipment's first stop.") { plantPath, eew, json, paths };
        records.AddTo(command);
        command.SetAction(parsed =>
        {
            var planted = parsed.GetRequiredValue(plantPath);
            var (plant, reports, rows) = (CheckCommand.Read(planted).Required(planted), new List<EewReport>(), new List<string[]>());
            var status = InputFiles.ForEach(parsed.GetValue(eew) ?? [], terminal, path => reports.AddRange(Telegram.ReadAll(InputFiles.Read(path, Telegram.MostBytes))));

            void Answer(string path)
            {
                var record = records.Read(parsed, path);
                if (reports.Count > 0 && record.Start is null)
                {
                    throw new BadInputException($"{path}: the record does not say when it starts, so --eew cannot be merged with it.");
                }

                var apart = reports.Count > 0 && !reports.Exists(report => Replay.IsNear(report, record.Start!.Value, record.Motion));
                foreach (var warning in record.Warnings.Concat(apart ? [$"no report was issued within {Replay.ReportReach.TotalMinutes} minutes of the record."] : []))
                {
                    terminal.Complain($"{path}: warning: {warning}");
                }

                var stops = Replay.OfRecord(plant, record.Motion, record.Start, reports);
                if (parsed.GetValue(json))
                {
                    terminal.Json(new { record = path, stops = stops.Select(stop => new { stop.Equipment, stop.Seconds, stop.Reason.Cause, reason = stop.Reason.Message.En }) });
                }
                else
                {
                    rows.AddRange(stops.Select(stop => (string[])[path, stop.Equipment, $"{stop.Seconds:F2}", stop.Reason.Message.En]).DefaultIfEmpty([path, "nothing stops", "", ""]));
                }
            }

            foreach (var path in parsed.GetRequiredValue(paths))
            {
                try
                {
                    Answer(path);
                }
                catch (BadInputException error)
                {
                    terminal.Complain(error.Message);
                    status = CommandLine.BadInput;
                }
            }

            if (rows.Count > 0)
            {
                terminal.Table(["record", "equipment", "seconds", "why"], rows);
            }

            return status;
        });
        return command;
    }
}
