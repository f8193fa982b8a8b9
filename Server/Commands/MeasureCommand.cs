using System.CommandLine;
using TResq.Plants.Reading;
using TResq.Seismology;
using TResq.Seismology.Measures;
using TResq.Server.Printing;
using TResq.Web.Plots;

namespace TResq.Server.Commands;

/// <summary><c>tresq measure</c>: how strong each record's shaking was.</summary>
internal static class MeasureCommand
{
    public static Command Create(Terminal terminal)
    {
        var records = new Argument<string[]>("RECORD")
        {
            Description = "K-NET, KiK-net, CSV, miniSEED or WIN records.",
            Arity = ArgumentArity.OneOrMore,
        };
        var plot = new Option<string?>("--plot")
        {
            Description = "Draw one record into this SVG file.",
            HelpName = "FILE.svg",
        };
        var json = Terminal.JsonOption();
        var options = new RecordOptions();
        var command = new Command("measure", "Measure records: peaks, intensity, SI, long-period class, Pd and tau-c.")
        {
            records,
            json,
            plot,
        };
        options.AddTo(command);
        command.SetAction(parsed =>
        {
            var paths = parsed.GetRequiredValue(records);
            var svg = parsed.GetValue(plot);
            CheckPlot(svg, paths.Length);
            List<string[]> rows = [];
            var status = CommandLine.Done;
            foreach (var path in paths)
            {
                try
                {
                    var record = options.Read(parsed, path);
                    record.Warnings.ToList().ForEach(warning => terminal.Complain($"{path}: warning: {warning}"));
                    var measures = RecordMeasures.Of(record.Motion);
                    if (parsed.GetValue(json))
                    {
                        terminal.Json(Answer(path, measures));
                    }
                    else
                    {
                        rows.Add(Row(path, measures));
                    }

                    if (svg is not null)
                    {
                        Save(
                            svg,
                            RecordChart.Of(
                                $"{Path.GetFileName(path)}: "
                                    + $"intensity {Intensity(measures)}, {measures.Peaks.Pga:F1} gal",
                                measures
                            )
                        );
                    }
                }
                catch (BadInputException error)
                {
                    terminal.Complain(error.Message);
                    status = CommandLine.BadInput;
                }
            }

            if (rows.Count > 0)
            {
                terminal.Table(
                    [
                        "Record",
                        "PGA gal",
                        "PGV cm/s",
                        "Intensity",
                        "Real-time",
                        "SI cm/s",
                        "Long-period",
                        "Pd cm",
                        "Tau-c s",
                    ],
                    rows
                );
            }

            return status;
        });
        return command;
    }

    // With the file's name forgotten, --plot would take a record's, and overwrite it.
    private static void CheckPlot(string? svg, int records)
    {
        if (svg is not null && !svg.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException($"--plot takes the name of an .svg file to write, and '{svg}' is not one.");
        }

        if (svg is not null && records > 1)
        {
            throw new BadInputException($"--plot draws one record, and {records} were given.");
        }
    }

    private static void Save(string path, Chart chart)
    {
        try
        {
            File.WriteAllText(path, chart.ToSvg());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path}: the plot cannot be written. {error.Message}", error);
        }
    }

    private static object Answer(string record, RecordMeasures measures) =>
        new
        {
            record,
            measures.Peaks.Pga,
            measures.Peaks.HorizontalPga,
            measures.Peaks.Pgv,
            measures.Intensity,
            reportedIntensity = IntensityScale.Reported(measures.Intensity),
            intensityClass = IntensityScale.ClassOf(measures.Intensity).Label(),
            realtimeIntensity = measures.PeakRealTimeIntensity,
            measures.Si,
            measures.Sva,
            measures.LongPeriodClass,
            pOnsetSeconds = measures.PWave?.OnsetSeconds,
            pd = measures.PWave?.PdCm,
            tauC = measures.PWave?.TauCSeconds,
        };

    private static string[] Row(string record, RecordMeasures measures) =>
        [
            record,
            $"{measures.Peaks.Pga:F1}",
            $"{measures.Peaks.Pgv:F2}",
            Intensity(measures),
            $"{IntensityScale.Reported(measures.PeakRealTimeIntensity):F1}",
            $"{measures.Si:F2}",
            $"{measures.LongPeriodClass}",
            $"{measures.PWave?.PdCm:F4}",
            $"{measures.PWave?.TauCSeconds:F2}",
        ];

    private static string Intensity(RecordMeasures measures) =>
        $"{IntensityScale.Reported(measures.Intensity):F1} ({IntensityScale.ClassOf(measures.Intensity).Label()})";
}
