using System.Xml.Linq;
using TResq.Analysis.Replaying;
using TResq.Plants.Checking;
using TResq.Seismology;

namespace TResq.Server.Tests.Commands;

public sealed class ReplayAndEvaluateTests : IDisposable
{
    private const string Contacts = """
        "modules": [{ "name": "in", "profile": "generic", "address": "127.0.0.1:15020" }],
        "seismometers": [{ "name": "north", "module": "in", "contacts": [{ "input": 0, "gal": 2 }, { "input": 1, "gal": 25 }] }],
        """;

    private const string Timeline =
        "serial\tissued_jst\torigin_jst\tlat\tlon\tdepth_km\tmagnitude\n"
        + "1\t2024-05-01 11:59:58\t2024-05-01 11:59:54\t38.0\t141.4\t20\t7.2\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(120, 5.0, 5.0, "InTime")]
    [InlineData(120, 5.0, 5.01, "Late")]
    [InlineData(120, 5.0, null, "Missed")]
    [InlineData(50, null, 3.0, "NearThing")]
    [InlineData(49, null, 3.0, "Needless")]
    [InlineData(99, null, null, "KeptRunning")]
    public void A_stop_is_judged_by_what_the_floor_did(double peak, double? reached, double? stop, string verdict) =>
        Assert.Equal(verdict, new StopOutcome("tool", 100, peak, reached, stop).Verdict.ToString());

    [Fact]
    public async Task Evaluate_counts_each_method_and_plots_and_names_a_bad_record()
    {
        _ = Record();
        var bad = _folder.Write("bad.csv", "nothing here");

        var run = await CommandRun.Of(
            "evaluate",
            "--plant",
            Plant(),
            _folder.Path,
            "--json",
            "--plot",
            _folder.File("plot.svg")
        );

        Assert.Equal(2, run.Status);
        Assert.Contains(bad, run.Error);
        var totals = run.JsonLines().Where(line => line.GetProperty("equipment").GetString() is null).ToList();
        Assert.Equal(10, totals.Count);
        Assert.All(totals, total => Assert.Equal(1, total.GetProperty("needed").GetInt32()));
        Assert.Equal(1, totals[0].GetProperty("inTime").GetInt32());
        Assert.Equal(
            3,
            XElement.Load(_folder.File("plot.svg")).Descendants().Count(element => element.Name.LocalName == "path")
        );
    }

    [Theory]
    [InlineData(10.0, 5, null, 0, 0)]
    [InlineData(19.9, 5, 9.9, 0, 4)]
    [InlineData(19.9, 15, 9.9, 1, 0)]
    [InlineData(21.0, 5, 11.0, 0, 24)]
    [InlineData(null, 15, null, 1, 20)]
    public void A_tool_is_protected_only_if_it_has_its_time_to_safe(
        double? stop,
        double firstSign,
        double? shortBy,
        int unavoidable,
        int loss
    )
    {
        var outcome = new StopOutcome("tool", 100, 120, 20, stop) { SecondsToSafe = 10, FirstSignSeconds = firstSign };
        var tally = StopTally.Of(outcome);

        Assert.Equal(stop == 10, outcome.Verdict == StopVerdict.InTime);
        Assert.Equal((shortBy, unavoidable, loss), (outcome.ShortSeconds, tally.Unavoidable, tally.Loss));
    }

    [Fact]
    public async Task A_report_gives_a_slow_tool_the_time_that_neither_the_site_nor_a_switch_can()
    {
        var plant = Plant(tool: """, "secondsToSafe": 10""");
        var timeline = _folder.Write("eew.tsv", Timeline);

        var alone = (await CommandRun.Of("evaluate", "--plant", plant, Record(), "--json")).JsonLines();
        var warned = (
            await CommandRun.Of("evaluate", "--plant", plant, "--eew", timeline, Record(), "--json")
        ).JsonLines();

        Assert.Equal((1, 1), (alone[0].GetProperty("late").GetInt32(), alone[0].GetProperty("unavoidable").GetInt32()));
        Assert.InRange(alone[0].GetProperty("mostShortSeconds").GetDouble(), 4, 10);
        Assert.Equal(1, warned[0].GetProperty("inTime").GetInt32());
        Assert.Equal(0, warned[0].GetProperty("lossOverSwitch").GetDouble());
        Assert.Equal(
            ("switch", 4),
            (warned[3].GetProperty("method").GetString(), warned[3].GetProperty("loss").GetInt32())
        );
    }

    [Theory]
    [InlineData("""{ "protocol": "raspberry-shake", "listen": "127.0.0.1:18888", "countsPerGal": 1 }""", 0.25)]
    [InlineData(
        """{ "protocol": "win", "listen": "127.0.0.1:18888", "channels": ["a100", "a101", "a102"], "countsPerGal": 1 }""",
        1
    )]
    [InlineData(
        """{ "protocol": "seedlink", "connect": "127.0.0.1:18000", "station": "XX.FAB1", "countsPerGal": 1 }""",
        7.21
    )]
    [InlineData(null, 0.2)]
    public async Task Evaluate_waits_for_the_packet_or_poll_of_the_plants_own_seismometer(string? stream, double wait)
    {
        var sensors = stream is null
            ? Contacts.Replace("\"generic\"", "\"generic\", \"pollMilliseconds\": 200")
            : $$""" "seismometers": [{ "name": "north", "stream": {{stream}} }], """;
        var plant = Plant(sensors, """, "secondsToSafe": 60""");
        var record = Record();
        var read = PlantFile.Read(File.ReadAllText(plant)).Required(plant);
        var motion = new SyntheticMotion(3, 8, 12, 1.5, 3, 200).Make();
        var prompt = new Evaluation(read, motion).Judge(Replay.OfRecord(read, motion))[0];

        var run = await CommandRun.Of("evaluate", "--plant", plant, record, "--json");

        var delay = run.JsonLines()[0].GetProperty("mostShortSeconds").GetDouble() - prompt.ShortSeconds!.Value;

        // Slow polls also blur the contacts' timing, which their rule reads, so they can cost more than one poll.
        Assert.InRange(delay, 0.005, stream is null ? 1 : wait + 0.005);
        var stop = prompt.StopSeconds!.Value + delay + (stream is null ? 0 : 0.01);
        Assert.Equal(0, Math.IEEERemainder(stop, wait), 0.005);
    }

    [Theory]
    [InlineData("")]
    [InlineData(Contacts)]
    public async Task Replay_stops_on_streams_or_contacts_and_names_a_bad_file_once(string sensors)
    {
        var bad = _folder.Write("bad.csv", "nothing here");

        var run = await CommandRun.Of("replay", "--plant", Plant(sensors), bad, Record(), "--json");

        Assert.Equal((2, 1), (run.Status, run.Error.Split(bad).Length - 1));
        Assert.InRange(
            Assert.Single(run.JsonLines()).GetProperty("stops")[0].GetProperty("seconds").GetDouble(),
            8,
            13
        );
    }

    [Fact]
    public async Task A_report_from_before_the_record_stops_at_its_time_of_issue()
    {
        var timeline = _folder.Write("eew.tsv", Timeline);

        var run = await CommandRun.Of("replay", "--plant", Plant(), "--eew", timeline, Record(), "--json");

        Assert.Equal("", run.Error);
        var stop = run.JsonLines()[0].GetProperty("stops")[0];
        Assert.Equal((-2, "eew"), (stop.GetProperty("seconds").GetDouble(), stop.GetProperty("cause").GetString()));
    }

    [Fact]
    public async Task A_bad_telegram_file_is_named_and_the_records_are_still_replayed()
    {
        var bad = _folder.Write("eew.txt", "nothing here");

        var run = await CommandRun.Of("replay", "--plant", Plant(), "--eew", bad, Record(), "--json");

        Assert.Equal(2, run.Status);
        Assert.StartsWith(bad, run.Error);
        Assert.Equal("onSite", Assert.Single(run.JsonLines()).GetProperty("stops")[0].GetProperty("cause").GetString());
    }

    private string Plant(string sensors = "", string tool = "") =>
        _folder.Write(
            "plant.json",
            $$"""
            { "format": 1, "site": { "name": "Works", "latitude": 38, "longitude": 141, "amplification": 1 }, {{sensors}}
              "floors": [{ "name": "1f", "curve": [{ "pgv": 10, "factor": 30 }], "oscillator": { "period": 0.3 } }],
              "equipment": [{ "name": "stepper", "floor": "1f", "limitGal": 100{{tool}} }] }
            """
        );

    private string Record()
    {
        var motion = new SyntheticMotion(3, 8, 12, 1.5, 3, 200).Make();
        var rows = Enumerable
            .Range(0, motion.Length)
            .Select(i => FormattableString.Invariant($"{motion.North[i]:F3},{motion.East[i]:F3},{motion.Up[i]:F3}"));
        return _folder.Write(
            "quake.csv",
            $"RATE = 100\nUNIT = gal\nSTART = 2024 05 01 12 00 00\nNS,EW,UD\n{string.Join('\n', rows)}\n"
        );
    }
}
