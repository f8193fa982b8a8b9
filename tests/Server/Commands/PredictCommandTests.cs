using System.Text.Json;

namespace TResq.Server.Tests.Commands;

public sealed class PredictCommandTests : IDisposable
{
    // Mj 7.0, 10 km below a point that is 50 km north of the site.
    private const string Telegram =
        "37 03 00 240301120010 C11 240301120000 ND20240301120005 NCN003 JD////////////// "
        + "JN/// 300 N365 E1400 010 70 5+ RK44554 RT00/// RC0//// 9999=";

    private const string Plant = """
        { "format": 1, "site": { "name": "works", "latitude": 36.05034, "longitude": 140, "avs30": 300 },
          "floors": [{ "name": "Fab1", "curve": [{ "pgv": 5, "factor": 10 }] }, { "name": "二階", "curve": [{ "pgv": 5, "factor": 20 }] }],
          "equipment": [
            { "name": "stepper", "floor": "Fab1", "limitGal": 198 },
            { "name": "pump", "floor": "Fab1", "limitGal": 200 },
            { "name": "furnace", "floor": "二階", "limitGal": 200 }] }
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_report_gives_the_ground_each_floor_the_arrival_and_the_stops()
    {
        var answer = Assert.Single((await Predict(Telegram, "--json")).JsonLines());

        Assert.Equal(
            ("20240301120005", 3),
            (answer.GetProperty("eventId").GetString(), answer.GetProperty("serial").GetInt32())
        );
        Assert.Equal(19.899, answer.GetProperty("pgv").GetDouble(), 0.002);
        Assert.Equal(4.914, answer.GetProperty("intensity").GetDouble(), 0.001);
        Assert.Equal(198.99, answer.GetProperty("floors").GetProperty("Fab1").GetDouble(), 0.02);
        Assert.Equal(397.98, answer.GetProperty("floors").GetProperty("二階").GetDouble(), 0.04);
        Assert.Matches(
            @"^2024-03-01T12:00:(14\.[89]|15\.[012])\d*\+09:00$",
            answer.GetProperty("sArrival").GetString()
        );
        Assert.Equal(["stepper", "furnace"], Stops(answer));
    }

    [Theory]
    [InlineData("37 03 00", "37 03 01", "drill")]
    [InlineData("RK44554", "RK11111", "one station")]
    [InlineData("010 70", "010 //", "no magnitude")]
    [InlineData("010 70", "400 90", "deeper than 150 km")]
    public async Task A_report_that_may_not_act_stops_nothing_and_says_why(string live, string changed, string note)
    {
        var answer = Assert.Single((await Predict(Telegram.Replace(live, changed), "--json")).JsonLines());

        Assert.Empty(Stops(answer));
        Assert.Contains(note, answer.GetProperty("note").GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("adaptive", 1, true)]
    [InlineData("adaptive", 20, false)]
    [InlineData("published", 1, false)]
    public async Task A_stop_that_would_wait_for_the_site_is_told_apart(string method, int seconds, bool waits)
    {
        var plant = Plant
            .Replace("198", $"198, \"secondsToSafe\": {seconds}")
            .Replace("\"format\": 1", $"\"format\": 1, \"method\": \"{method}\"");
        var early = Telegram.Replace("240301120010", "240301120005");
        string[] command =
        [
            "predict",
            "--plant",
            _folder.Write("plant.json", plant),
            _folder.Write("telegram.txt", early),
        ];

        var answer = Assert.Single((await CommandRun.Of([.. command, "--json"])).JsonLines());
        var waiting = answer
            .GetProperty("waits")
            .EnumerateArray()
            .Select(wait => wait.GetProperty("equipment").GetString());
        Assert.Equal(waits ? ["stepper"] : [], waiting);
        Assert.Equal(waits, (await CommandRun.Of(command)).Output.Contains("unless", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_table_shows_the_same() =>
        Assert.Matches(
            @"20240301120005 +3 +19\.90 +4\.9 \(5-\) +12:00:1[45]\.\d JST +Fab1 199, 二階 398 +stepper, furnace",
            (await Predict(Telegram)).Output
        );

    [Fact]
    public async Task One_bad_file_is_named_and_the_rest_are_answered()
    {
        var run = await Predict("not a telegram", _folder.Write("good.txt", Telegram), "--json");

        Assert.Equal(2, run.Status);
        Assert.Single(run.JsonLines());
        Assert.Contains("telegram.txt", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_plant_with_a_mistake_predicts_nothing()
    {
        var run = await CommandRun.Of(
            "predict",
            "--plant",
            _folder.Write("plant.json", Plant.Replace("300", "0")),
            _folder.Write("telegram.txt", Telegram)
        );

        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains("plant.json: line 1: site.avs30", run.Error, StringComparison.Ordinal);
    }

    private static IEnumerable<string?> Stops(JsonElement answer) =>
        answer.GetProperty("stops").EnumerateArray().Select(name => name.GetString());

    private Task<CommandRun> Predict(string telegram, params string[] more) =>
        CommandRun.Of([
            "predict",
            "--plant",
            _folder.Write("plant.json", Plant),
            _folder.Write("telegram.txt", telegram),
            .. more,
        ]);
}
