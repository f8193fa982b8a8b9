using System.CommandLine;
using TResq.Plants.Reading;
using TResq.Seismology.Locating;
using TResq.Seismometers.Records;
using TResq.Server.Printing;

namespace TResq.Server.Commands;

/// <summary>
/// <c>tresq locate</c>: what a network of stations would have said of an earthquake, second by second.
/// </summary>
internal static class LocateCommand
{
    private const int MostRecords = 2000;
    private const int Seed = 1;
    private const long MostSamples = 60_000_000;

    private static readonly TimeSpan Longest = TimeSpan.FromHours(1);

    public static Command Create(Terminal terminal)
    {
        var plant = new Option<string?>("--plant")
        {
            Description = "Take each station's terms from the remote station of its name in this plant file.",
            HelpName = "FILE",
        };
        var catalogue = new Option<string?>("--catalogue")
        {
            Description = "Past hypocentres for a prior: a CSV with latitude, longitude and depth columns.",
            HelpName = "FILE",
        };
        var all = new Option<bool>("--all")
        {
            Description = "Print every earthquake found, and not only the one that most stations felt.",
        };
        var json = Terminal.JsonOption();
        var given = new NetworkRecords();
        var command = new Command("locate", "Locate an earthquake from its records, played in true time.")
        {
            plant,
            catalogue,
            all,
            json,
        };
        given.AddTo(command);
        command.SetAction(parsed =>
        {
            var calibrated = parsed.GetValue(plant) is { } file
                ? CheckCommand.Read(file).Required(file).RemoteStations
                : [];
            var prior = parsed.GetValue(catalogue) is { } path ? SeismicityPrior.Of(Catalogue.Read(path)) : null;
            var records = new List<StationRecord>();
            var samples = 0L;
            var status = given.ForEach(parsed, given.Paths(parsed, MostRecords), terminal, (station, record) =>
            {
                var terms = calibrated.FirstOrDefault(remote => remote.Name == station.Name);
                var start = record.Start
                    ?? throw new BadInputException("the record does not say when its first sample was.");
                records.Add(
                    (samples += record.Motion.Length) <= MostSamples
                        ? new(
                            station with
                            {
                                DistanceTerm = terms?.DistanceTerm ?? 0,
                                MagnitudeTerm = terms?.MagnitudeTerm ?? 0,
                            },
                            start,
                            record.Motion
                        )
                        : throw new BadInputException(
                            $"the records together are longer than the limit of {MostSamples:N0} samples."
                        )
                );
            });
            if (records.Count > 0)
            {
                Print(Play(records, prior), parsed.GetValue(all), parsed.GetValue(json), terminal);
            }

            return status;
        });
        return command;
    }

    private static List<(int Seconds, SourceEstimate Estimate)> Play(List<StationRecord> given, SeismicityPrior? prior)
    {
        // Sorted, so that the order of the arguments changes nothing. A station given twice must not confirm itself.
        List<StationRecord> records =
        [
            .. given
                .OrderBy(record => record.Station.Name, StringComparer.Ordinal)
                .ThenBy(record => record.Start)
                .DistinctBy(record => (record.Station, record.Start)),
        ];
        var first = records.MinBy(record => record.Start)!;
        var last = records.MaxBy(record => record.End)!;
        return last.End - first.Start > Longest
            ? throw new BadInputException(
                $"These are not one earthquake's records: {first.Station.Name} begins at "
                    + $"{first.Start:yyyy-MM-dd HH:mm:sszzz}, and {last.Station.Name} ends over an hour later."
            )
            : [.. NetworkPlayback.EachSecond(records, new([.. records.Select(record => record.Station)], Seed, prior))];
    }

    private static void Print(
        List<(int Seconds, SourceEstimate Estimate)> updates,
        bool all,
        bool json,
        Terminal terminal
    )
    {
        if (updates.Count == 0)
        {
            terminal.Complain("No earthquake was detected.");
            return;
        }

        var main = updates.MaxBy(update => (update.Estimate.Stations, update.Estimate.Magnitude)).Estimate.Id;
        if (!all && updates.DistinctBy(update => update.Estimate.Id).Count() is > 1 and var found)
        {
            terminal.Complain(
                $"{found} earthquakes were detected, and this is the one that most stations felt. "
                    + $"--all prints every one."
            );
        }

        var shown = updates.FindAll(update => all || update.Estimate.Id == main);
        if (json)
        {
            shown.ForEach(update => terminal.Json(Answer(update.Seconds, update.Estimate)));
        }
        else
        {
            terminal.Table(
                [
                    "Earthquake",
                    "Seconds",
                    "Stations",
                    "Latitude",
                    "Longitude",
                    "Within km",
                    "Depth km",
                    "Magnitude",
                    "Origin",
                ],
                shown.Select(update => Row(update.Seconds, update.Estimate))
            );
        }
    }

    private static object Answer(int seconds, SourceEstimate estimate) =>
        new
        {
            seconds,
            estimate.Stations,
            estimate.Epicentre.Latitude,
            estimate.Epicentre.Longitude,
            estimate.DepthKm,
            estimate.Magnitude,
            estimate.UncertaintyKm,
            estimate.MagnitudeUncertainty,
            origin = estimate.Origin.ToOffset(Words.Japan),
            detected = estimate.Detected.ToOffset(Words.Japan),
            earthquake = estimate.Id,
        };

    private static string[] Row(int seconds, SourceEstimate estimate) =>
        [
            $"{estimate.Id}",
            $"{seconds}",
            $"{estimate.Stations}",
            $"{estimate.Epicentre.Latitude:F3}",
            $"{estimate.Epicentre.Longitude:F3}",
            $"{estimate.UncertaintyKm:F0}",
            $"{estimate.DepthKm:F0}",
            $"{estimate.Magnitude:F1} ± {estimate.MagnitudeUncertainty:F1}",
            $"{estimate.Origin.ToOffset(Words.Japan):HH:mm:ss.fzzz}",
        ];
}
