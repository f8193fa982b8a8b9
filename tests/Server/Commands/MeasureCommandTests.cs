using System.Xml.Linq;
using TResq.Seismology.Measures;
using TResq.Seismometers.Records;

namespace TResq.Server.Tests.Commands;

public sealed class MeasureCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_record_is_measured_whatever_its_offset_and_a_bad_file_beside_it_is_named()
    {
        var good = Circle();
        var bad = _folder.Write("bad.csv", "nothing here");

        var run = await CommandRun.Of("measure", bad, good, "--json");

        var answer = Assert.Single(run.JsonLines());
        Assert.Equal((2, good), (run.Status, answer.GetProperty("record").GetString()));
        Assert.StartsWith(bad, run.Error);
        Assert.Equal(100, answer.GetProperty("pga").GetDouble(), 0.1);
        Assert.Equal(100 / Math.Tau, answer.GetProperty("pgv").GetDouble(), 0.2);
        Assert.Equal(4.937, answer.GetProperty("intensity").GetDouble(), 0.01);
        Assert.Equal(4.937, answer.GetProperty("realtimeIntensity").GetDouble(), 0.02);
        Assert.InRange(answer.GetProperty("si").GetDouble(), 20, 26);
        Assert.Equal(1, answer.GetProperty("longPeriodClass").GetInt32());
    }

    [Fact]
    public async Task The_table_shows_the_class_and_the_plot_has_five_traces()
    {
        var run = await CommandRun.Of("measure", Circle(), "--plot", _folder.File("plot.svg"));

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Contains("4.9 (5-)", run.Output);
        Assert.Equal(
            5,
            XElement.Load(_folder.File("plot.svg")).Descendants().Count(element => element.Name.LocalName == "path")
        );
    }

    [Theory]
    [InlineData("circle.csv", 1, ".svg file")]
    [InlineData("plot.svg", 2, "one record")]
    [InlineData("absent/plot.svg", 1, "cannot be written")]
    public async Task A_plot_that_cannot_be_made_is_refused_and_overwrites_nothing(
        string plot,
        int records,
        string complaint
    )
    {
        var record = Circle();
        var before = File.ReadAllText(record);

        var run = await CommandRun.Of(["measure", "--plot", _folder.File(plot), .. Enumerable.Repeat(record, records)]);

        Assert.Equal((2, before), (run.Status, File.ReadAllText(record)));
        Assert.Contains(complaint, run.Error);
    }

    [Fact]
    public async Task A_K_NET_record_has_its_worked_values()
    {
        var run = await CommandRun.Of(
            "measure",
            "--json",
            SharedRecords.All().Single(record => record.Path.Contains("KNG0012408091957")).Path
        );

        var answer = Assert.Single(run.JsonLines());
        Assert.Equal(2.582, answer.GetProperty("intensity").GetDouble(), 0.001);
        Assert.Equal(2.610, answer.GetProperty("realtimeIntensity").GetDouble(), 0.0015);
        Assert.InRange(answer.GetProperty("pOnsetSeconds").GetDouble(), 10, 15.5);
        Assert.InRange(answer.GetProperty("pd").GetDouble(), 0.001, 0.1);
        Assert.InRange(answer.GetProperty("tauC").GetDouble(), 0.2, 3);
    }

    [Fact]
    public void Both_intensities_agree_with_an_independent_calculation_on_every_real_record()
    {
        var errors = SharedRecords
            .All()
            .AsParallel()
            .Select(record =>
            {
                var motion = RecordFile.Read(record.Path).Motion;
                var realTime =
                    record.Intensity > 2 ? Math.Abs(LiveIntensity(motion) - record.Intensity) : (double?)null;
                return (
                    record.Path,
                    Instrumental: Math.Abs(InstrumentalIntensity.Of(motion) - record.Intensity),
                    RealTime: realTime
                );
            })
            .ToList();

        var strong = errors.Select(error => error.RealTime).OfType<double>().ToList();
        var close = strong.Count(error => error <= 0.1);
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"Instrumental: {errors.Count} records, worst {errors.Max(error => error.Instrumental):F4}. "
                + $"Real-time: {close} of {strong.Count} within 0.1, worst {strong.Max():F3}."
        );
        Assert.All(errors, error => Assert.InRange(error.Instrumental, 0, 0.02));
        Assert.InRange(close, 0.95 * strong.Count, strong.Count);
    }

    private static double LiveIntensity(Seismology.Motion motion)
    {
        OffsetRemover north = new(motion.RateHz);
        OffsetRemover east = new(motion.RateHz);
        OffsetRemover up = new(motion.RateHz);
        var meter = new RealTimeIntensity(motion.RateHz);
        return Enumerable
            .Range(0, motion.Length)
            .Max(i =>
            {
                meter.Step(north.Step(motion.North[i]), east.Step(motion.East[i]), up.Step(motion.Up[i]));
                return meter.Value;
            });
    }

    // 100 gal at 1 Hz, faded in and out, on a sensor that feels gravity.
    private string Circle() =>
        _folder.Write(
            "circle.csv",
            "time (s),NS (gal),EW (gal),UD (gal)\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 6000)
                        .Select(i =>
                        {
                            var t = i / 100.0;
                            var gal = 100 * Math.Min(1, Math.Min(i, 6000 - i) / 2000.0);
                            return $"{t:F2},{731 + gal * Math.Cos(Math.Tau * t):F4},{gal * Math.Sin(Math.Tau * t):F4},{980 + i % 2 * 0.001:F4}\n";
                        })
                )
        );
}
