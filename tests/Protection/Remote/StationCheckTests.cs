using TResq.Interlock;
using TResq.Prediction.Remote;
using TResq.Protection.Sensing;

namespace TResq.Protection.Tests.Remote;

public sealed class StationCheckTests
{
    private readonly StationCheck _check = new(RemoteRig.Station("sea", 34, 1).Stream, TimeSpan.Zero);
    private readonly Random _random = new(1);
    private double _seconds;

    private Moment Now => new(TimeSpan.FromSeconds(_seconds), Rig.Start.AddSeconds(_seconds));

    private string[] Aspects => [.. _check.Troubles(Now, 15).Select(trouble => SensorWords.NameOf(trouble.Aspect))];

    [Theory]
    [InlineData(0.3, 0.3, false)]
    [InlineData(6, 6, true)]
    [InlineData(3600, 0, true)]
    [InlineData(-4, 0, true)]
    public void A_late_stamp_is_believed_and_a_wrong_clock_is_replaced_by_the_arrival(
        double behind,
        double usedBehind,
        bool fault
    )
    {
        var last = Send(10, behind)[^1];

        Assert.Equal(usedBehind + 0.25, (Now.Wall - last!.Value).TotalSeconds, 0.01);
        Assert.Equal(fault ? ["clock"] : [], Aspects);

        Assert.NotNull(Send(8)[^1]);
        Assert.DoesNotContain("clock", Aspects);
    }

    [Fact]
    public void Backlog_is_never_taken_for_the_present()
    {
        var used = Enumerable.Range(0, 200).SelectMany(i => Send(0.25, behind: 600 - 2 * i));

        Assert.All(used, start => Assert.Null(start));
        Assert.Contains("old samples", SensorWords.Of("sea", Assert.Single(_check.Troubles(Now, 15)).Trouble).En);
    }

    [Fact]
    public void Silence_is_a_fault_after_the_grace_and_then_after_the_streams_limit()
    {
        _seconds = 14;
        Assert.Empty(Aspects);
        _seconds = 16;
        Assert.Equal([""], Aspects);

        Send(1);
        Assert.Empty(Aspects);
        _seconds += 3.1;
        Assert.Equal([""], Aspects);
    }

    [Fact]
    public void A_frozen_station_is_a_fault_and_is_not_used()
    {
        Assert.Null(Send(6, noiseGal: 0)[^1]);
        Assert.Equal(["channel"], Aspects);
    }

    [Fact]
    public void A_wrong_sensitivity_and_a_gap_are_faults()
    {
        Send(6, gravityGal: 98);
        _seconds += 2;
        Send(1, gravityGal: 98);

        Assert.Equal(["sensitivity", "gap"], Aspects);
    }

    private List<DateTimeOffset?> Send(
        double seconds,
        double behind = 0,
        double noiseGal = 0.1,
        double gravityGal = 980
    )
    {
        double[] Channel(double offset) =>
            [.. Enumerable.Range(0, 25).Select(_ => offset + noiseGal * _random.NextDouble())];
        List<DateTimeOffset?> used = [];
        while (used.Count < seconds * 4)
        {
            _seconds += 0.25;
            used.Add(
                _check.Take(
                    new("sea", Now.Wall.AddSeconds(-0.25 - behind), 100, Channel(0), Channel(0), Channel(gravityGal)),
                    Now
                )
            );
        }

        return used;
    }
}
