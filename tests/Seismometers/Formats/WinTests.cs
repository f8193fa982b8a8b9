using TResq.Seismometers.Formats;

namespace TResq.Seismometers.Tests.Formats;

public sealed class WinTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 2, 12, 4, 5, TimeSpan.FromHours(9));

    [Fact]
    public void A_block_worked_by_hand_reads_in_Japans_time()
    {
        var trace = Assert.Single(Win.ReadSecond(Convert.FromHexString("260102120405A1011005000003E801FE0300")));
        Assert.Equal(("A101", Start, 5), (trace.Channel, trace.Start, trace.RateHz));
        Assert.Equal([1000, 1001, 999, 1002, 1002], trace.Counts);
    }

    [Theory]
    [InlineData("win/10030302.00", 2, 100)]
    [InlineData("win/1070533011_1701260003.win", 3, 100)]
    [InlineData("win/25112616_ch0000.10", 1, 1000)]
    [InlineData("win/25112618_ch0000.24bits", 1, 200)]
    [InlineData("win32/2017010100000101VM.cnt", 3, 100)]
    [InlineData("win32/0101_2017031100_2.cnt", 6, 100)]
    public void Real_files_read_and_each_second_runs_on_into_the_next(string name, int count, double rateHz)
    {
        var channels = TraceFile
            .Read(File.ReadAllBytes(Needs.SharedData($"formats/{name}")))
            .GroupBy(trace => trace.Channel)
            .ToList();
        Assert.Equal(count, channels.Count);
        foreach (var seconds in channels)
        {
            // Each second restarts from an absolute value, so misread differences would show as steps at the joins.
            var within = seconds.Max(second =>
                second.Counts.Zip(second.Counts.Skip(1), (a, b) => Math.Abs(a - b)).Max()
            );
            Assert.All(seconds.Zip(seconds.Skip(1)), pair =>
            {
                Assert.Equal((rateHz, pair.First.Start.AddSeconds(1)), (pair.Second.RateHz, pair.Second.Start));
                Assert.InRange(pair.Second.Counts[0] - pair.First.Counts[^1], -2 * within, 2 * within);
            });
        }
    }

    [Fact]
    public void What_is_written_reads_back_whatever_the_size_of_its_steps()
    {
        var random = new Random(2);
        for (var bits = 1; bits <= 31; bits++)
        {
            Trace Channel(string number, int rateHz) =>
                new(
                    "",
                    "",
                    "",
                    number,
                    Start,
                    rateHz,
                    [.. Enumerable.Range(0, rateHz).Select(_ => (double)random.NextInt64(-1L << bits, 1L << bits))]
                );
            Trace[] traces = [Channel("0001", 100), Channel("FFFE", 125), Channel("0A00", 1)];
            var read = Win.ReadSecond(Win.WriteSecond(traces));
            Assert.Equal(
                traces.Select(trace => (trace.Channel, trace.Start)),
                read.Select(trace => (trace.Channel, trace.Start))
            );
            Assert.Equal(traces.Select(trace => trace.Counts), read.Select(trace => trace.Counts));
        }
    }
}
