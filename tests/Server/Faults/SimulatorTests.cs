using TResq.Simulator.Faults;

namespace TResq.Server.Tests.Faults;

public sealed class SimulatorTests
{
    // These are enough to catch each bug that .ci/planted-bugs plants.
    private const int Seeds = 500;

    [Fact]
    public void Hundreds_of_scenarios_break_no_promise()
    {
        List<Verdict> verdicts = [.. Enumerable.Range(1, Seeds).Select(seed => Verdict.Of(seed))];

        Assert.Empty(verdicts.Where(verdict => verdict.Checker is not null).Select(verdict => $"tresq simulate --seed {verdict.Seed}: {verdict.Objection}"));
        Assert.All(Enum.GetValues<Topology>(), topology => Assert.True(verdicts.Where(verdict => verdict.Topology == topology).Sum(verdict => verdict.StopsOwed) > 500));
        Assert.NotEmpty(verdicts.SelectMany(verdict => verdict.CrossingSeconds));
        Assert.True(verdicts.Sum(verdict => verdict.ResetsMet) > 10);
        Assert.True(verdicts.Sum(verdict => verdict.Cleared) > 100);
        Assert.True(verdicts.Sum(verdict => verdict.IncompleteReports) > 100);
    }

    [Fact]
    public async Task A_seed_replays_the_same_trace_and_another_seed_does_not()
    {
        var (first, again, other) = (await CommandRun.Of("simulate", "--seed", "7"), await CommandRun.Of("simulate", "--seed", "7"), await CommandRun.Of("simulate", "--seed", "8"));

        Assert.Equal((0, first.Output), (again.Status, again.Output));
        Assert.Contains("to reset all, now that all is calm", first.Output);
        Assert.NotEqual(first.Output.Split('\n')[1..], other.Output.Split('\n')[1..]);
    }

    [Fact]
    public void Tracing_does_not_change_a_scenario() =>
        Assert.All(Enumerable.Range(1, 20), seed => Assert.Equivalent(Verdict.Of(seed), Verdict.Of(seed, _ => { }), strict: true));

    [Fact]
    public async Task Many_seeds_give_a_summary_and_no_trace() =>
        Assert.StartsWith("Scenarios: 5. Failed: 0.", (await CommandRun.Of("simulate", "--seed", "40", "--count", "5")).Output);

    [Theory]
    [InlineData("--count", "0")]
    [InlineData("--count", "10000001")]
    [InlineData("--seed", "-1")]
    [InlineData("--seed", "2147483647")]
    public async Task A_number_out_of_range_is_refused_by_name(string option, string value)
    {
        var run = await CommandRun.Of("simulate", option, value);

        Assert.Equal(2, run.Status);
        Assert.Contains(option, run.Error);
    }
}
