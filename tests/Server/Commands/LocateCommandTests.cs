using System.Text.Json;
using TResq.Seismology;
using TResq.Seismometers.Records;

namespace TResq.Server.Tests.Commands;

public sealed class LocateCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Real_earthquakes_are_located_ten_seconds_after_their_detection()
    {
        List<(double Km, double Magnitude)> errors = [];
        foreach (
            var quake in SharedRecords
                .All()
                .Where(record => record.Columns["network"] != "JMA")
                .GroupBy(record => Path.GetDirectoryName(record.Path))
                .Where(quake => quake.Count() >= 9)
        )
        {
            // The first thirty to begin hold what matters of the first ten seconds, in a fraction of the time.
            var run = await CommandRun.Of([
                "locate",
                "--json",
                .. quake
                    .OrderBy(record => record.Columns["first_sample_jst"], StringComparer.Ordinal)
                    .Take(30)
                    .Select(record => record.Path),
            ]);
            var tenth = run.JsonLines().Single(line => Number(line, "seconds") == 10);
            var truth = RecordFile.Read(quake.First().Path).Header!;
            errors.Add(
                (Epicentre(tenth).DistanceKm(truth.Epicentre), Math.Abs(Number(tenth, "magnitude") - truth.Magnitude))
            );
        }

        Assert.Equal(8, errors.Count);
        Assert.InRange(errors.Select(error => error.Km).Order().ElementAt(4), 0, 15);
        Assert.InRange(errors.Max(error => error.Km), 0, 40);
        Assert.InRange(errors.Select(error => error.Magnitude).Order().ElementAt(4), 0, 0.4);
    }

    [Fact]
    public async Task The_answer_owes_nothing_to_the_header_the_order_or_a_record_given_twice()
    {
        var honest = Records("36.1,138.1,10,5");
        var lying = Records("30,130,300,8");

        var run = await CommandRun.Of(["locate", "--json", .. honest]);
        var other = await CommandRun.Of(["locate", "--json", lying[2], .. lying, honest[0]]);

        Assert.Equal((0, run.Output), (run.Status, other.Output));
        Assert.Equal([1.0, 2, 3, 4, 5], run.JsonLines().Take(5).Select(line => Number(line, "seconds")));
        Assert.InRange(Epicentre(run.JsonLines().Last()).DistanceKm(new(36.1, 138.1)), 0, 8);
    }

    [Theory]
    [InlineData("locate", "LAT.", "where its station is")]
    [InlineData("locate", "INITIAL", "when its first sample was")]
    [InlineData("calibrate", "SITE", "does not name its earthquake")]
    public async Task A_record_that_lacks_something_is_named_and_the_rest_are_answered(
        string command,
        string line,
        string complaint
    )
    {
        var records = Records("36.1,138.1,10,5");
        File.WriteAllLines(
            records[1],
            File.ReadAllLines(records[1]).Where(text => !text.StartsWith(line, StringComparison.Ordinal))
        );

        var run = await CommandRun.Of([command, "--json", .. records]);

        Assert.Equal(2, run.Status);
        Assert.Contains(run.Error.Split('\n'), error =>
            error.StartsWith(records[1], StringComparison.Ordinal)
            && error.Contains(complaint, StringComparison.Ordinal)
        );
        Assert.NotEmpty(run.JsonLines());
    }

    [Fact]
    public async Task Records_of_different_days_are_refused()
    {
        var records = Records("36.1,138.1,10,5");
        File.WriteAllText(
            records[1],
            File.ReadAllText(records[1]).Replace("2026 01 02", "2026 01 09", StringComparison.Ordinal)
        );

        var run = await CommandRun.Of(["locate", .. records]);

        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains("not one earthquake's records", run.Error);
    }

    [Fact]
    public async Task Terms_from_calibrate_go_into_a_plant_file_and_move_the_magnitude_toward_the_headers()
    {
        var records = Records("36.1,138.1,10,8");
        var terms = (await CommandRun.Of("calibrate", "--json", _folder.File("")))
            .JsonLines()
            .Select(
                (line, i) =>
                    line.GetRawText()[..^1]
                    + $$$""", "stream": {"protocol": "raspberry-shake", "listen": "127.0.0.1:{{{18900 + i}}}", "countsPerGal": 1000}}"""
            );
        var plant = _folder.Write(
            "plant.json",
            $$"""
            { "format": 1, "site": { "name": "Works", "latitude": 36, "longitude": 139, "amplification": 1 }, "remoteStations": [{{string.Join(
                ',',
                terms
            )}}],
              "floors": [{ "name": "f", "curve": [{ "pgv": 5, "factor": 30 }] }], "equipment": [{ "name": "e", "floor": "f", "limitGal": 200 }] }
            """
        );

        var plain = await CommandRun.Of(["locate", "--json", .. records]);
        var calibrated = await CommandRun.Of(["locate", "--json", "--plant", plant, .. records]);

        Assert.Equal("", calibrated.Error);
        Assert.InRange(
            Number(calibrated.JsonLines().Last(), "magnitude"),
            Number(plain.JsonLines().Last(), "magnitude") + 0.5,
            8
        );
    }

    private static double Number(JsonElement line, string key) => line.GetProperty(key).GetDouble();

    private static GeoPoint Epicentre(JsonElement line) => new(Number(line, "latitude"), Number(line, "longitude"));

    // A P wave from 10 km under 36.1 N 138.1 E at four stations, whatever the header says.
    private string[] Records(string header) =>
        [
            .. new GeoPoint[] { new(36, 138), new(36.3, 138), new(36, 138.4), new(36.3, 138.3) }.Select(
                (place, station) =>
                {
                    var arrival = 4 + TravelTimes.PSeconds(10, place.DistanceKm(new(36.1, 138.1)));
                    var rows = Enumerable
                        .Range(0, 1500)
                        .Select(i => (Noise: 0.004 * Math.Sin(i * i), T: Math.Max(0, i / 100.0 - arrival)))
                        .Select(at =>
                            (
                                at.Noise,
                                Gal: Math.Min(at.T, 0.5)
                                    * 8
                                    * (Math.Sin(Math.Tau * 3 * at.T) + Math.Sin(Math.Tau * 11 * at.T))
                            )
                        )
                        .Select(at =>
                            $"{at.Noise + at.Gal * (place.Latitude - 36.1):F3},{at.Noise + at.Gal * (place.Longitude - 138.1):F3},{at.Noise + at.Gal:F3}\n"
                        );
                    return _folder.Write(
                        $"{header}-{station}.csv",
                        $"SITE CODE= S{station},{header}\nLAT.= {place.Latitude}\nLON.= "
                            + $"{place.Longitude}\nSAMPLING RATE= 100Hz\nUNIT = gal\nINITIAL "
                            + "TIME = 2026 01 02 12 04 05\nNS,EW,UD\n"
                            + string.Concat(rows)
                    );
                }
            ),
        ];
}
