using System.CommandLine;
using TResq.Plants.Reading;
using TResq.Seismology.Locating;
using TResq.Server.Printing;

namespace TResq.Server.Commands;

/// <summary><c>tresq calibrate</c>: each station's distance and magnitude terms, from past records.</summary>
internal static class CalibrateCommand
{
    private const int MostRecords = 20_000;

    public static Command Create(Terminal terminal)
    {
        var plant = new Option<string?>("--plant")
        {
            Description = "Answer for this plant's remote stations. One with no records gets its region's terms.",
            HelpName = "FILE",
        };
        var json = Terminal.JsonOption();
        var given = new NetworkRecords();
        var command = new Command("calibrate", "Fit remote stations' distance and magnitude terms to past records.")
        {
            plant,
            json,
        };
        given.AddTo(command);
        command.SetAction(parsed =>
        {
            List<Station>? wanted = parsed.GetValue(plant) is { } file
                ?
                [
                    .. CheckCommand
                        .Read(file)
                        .Required(file)
                        .RemoteStations.Select(remote => new Station(remote.Name, remote.Place())),
                ]
                : null;
            if (wanted is [])
            {
                throw new BadInputException($"{parsed.GetValue(plant)}: the plant has no remoteStations.");
            }

            // A station is its name, so one that was resurveyed keeps its history.
            var known = (wanted ?? []).ToDictionary(station => station.Name);
            var onsets = new List<PastOnset>();
            var paths = given.Paths(parsed, MostRecords);
            var status = given.ForEach(parsed, paths, terminal, (station, record) =>
            {
                var header = record.Header
                    ?? throw new BadInputException(
                        "the record does not name its earthquake's epicentre, depth and magnitude."
                    );
                known.TryAdd(station.Name, station);
                if (
                    PastOnset.Of(
                        known[station.Name],
                        new(header.Epicentre, header.DepthKm, header.Magnitude, header.Origin),
                        record.Motion
                    ) is
                    { } onset
                )
                {
                    onsets.Add(onset);
                }
            });
            Print(
                [.. onsets.DistinctBy(onset => (onset.Station, onset.Quake))],
                wanted,
                paths.Count,
                parsed.GetValue(json),
                terminal
            );
            return status;
        });
        return command;
    }

    private static void Print(List<PastOnset> onsets, List<Station>? wanted, int records, bool json, Terminal terminal)
    {
        if (onsets.Count == 0)
        {
            throw new BadInputException(
                $"No record has a clear P wave from within {PastOnset.FarthestKm} km, so there is nothing to fit."
            );
        }

        var distance = new Calibration(onsets, past => past.DistanceResidual(Relations.General));
        var magnitude = new Calibration(onsets, past => past.MagnitudeResidual(Relations.General));
        var stations = wanted
            ??
            [
                .. onsets
                    .Select(onset => onset.Station)
                    .Distinct()
                    .OrderBy(station => station.Name, StringComparer.Ordinal),
            ];
        if (json)
        {
            stations.ForEach(station =>
                terminal.Json(
                    new
                    {
                        station.Name,
                        station.Place.Latitude,
                        station.Place.Longitude,
                        distanceTerm = Math.Round(distance.Of(station).Sum, 3),
                        magnitudeTerm = Math.Round(magnitude.Of(station).Sum, 3),
                    }
                )
            );
        }
        else
        {
            terminal.Table(
                [
                    "Station",
                    "Latitude",
                    "Longitude",
                    "P waves",
                    "distanceTerm",
                    "of it regional",
                    "magnitudeTerm",
                    "of it regional",
                ],
                stations.Select(station =>
                    (string[])
                        [
                            station.Name,
                            $"{station.Place.Latitude:F4}",
                            $"{station.Place.Longitude:F4}",
                            $"{onsets.Count(onset => onset.Station == station)}",
                            $"{distance.Of(station).Sum:F3}",
                            $"{distance.Of(station).Regional:F3}",
                            $"{magnitude.Of(station).Sum:F3}",
                            $"{magnitude.Of(station).Regional:F3}",
                        ]
                )
            );
        }

        var km = distance.LeftOut();
        var size = magnitude.LeftOut();
        Action<string> say = json ? terminal.Complain : terminal.Say;
        say(
            $"{onsets.Count} of {records} records have a clear P wave from within {PastOnset.FarthestKm} km. "
                + $"Earthquakes: {onsets.DistinctBy(onset => onset.Quake).Count()}."
        );
        say(
            $"Scatter on earthquakes left out, without and with the terms: "
                + $"log10 km {km.Without:F3} and {km.With:F3}; magnitude {size.Without:F2} and {size.With:F2}."
        );
    }
}
