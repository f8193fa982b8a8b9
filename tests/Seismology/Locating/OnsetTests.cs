using TResq.Seismology.Locating;
using static System.Math;
using static TResq.Seismology.Tests.Locating.MadeNetwork;

namespace TResq.Seismology.Tests.Locating;

public sealed class OnsetTests
{
    [Theory]
    [InlineData(20, 1)]
    [InlineData(135, -1)]
    [InlineData(250, 1)]
    [InlineData(300, -1)]
    public void Both_waves_are_timed_and_the_source_pointed_to_whether_the_ground_is_pushed_or_pulled(
        double degrees,
        double sign
    )
    {
        var bearing = double.DegreesToRadians(degrees);

        var onset = Of(new MadeNetwork(20, (0, 0)).Quake(Place(40 * Sin(bearing), 40 * Cos(bearing)), 3, 600 * sign));

        Assert.Equal(OnsetVerdict.PWave, onset.Verdict);
        Assert.Equal(3 + TravelTimes.PSeconds(15, 40), onset.Time, 0.06);
        Assert.Equal(3 + TravelTimes.SSeconds(15, 40), onset.Time + onset.SSeconds.GetValueOrDefault(), 0.4);
        Assert.Equal(0, IEEERemainder(onset.BackAzimuth.GetValueOrDefault() - bearing, Tau), 0.1);
    }

    // The band passes 0.8 of 14 Hz, and a running maximum lags its envelope a little.
    [Fact]
    public void C_and_B_are_the_envelopes_slope()
    {
        var onset = Of(
            new MadeNetwork(12, (0, 0)).Add(0, 8, t => 100 * t * Exp(-0.2 * t) * Sin(Tau * 14 * t), 0, 0, 1)
        );

        Assert.Equal(Log10(80), onset.LogC.GetValueOrDefault(), 0.12);
        Assert.Equal(Log10(80), onset.LogB.GetValueOrDefault(), 0.2);
    }

    [Fact]
    public void The_magnitude_grows_as_the_wave_goes_on()
    {
        var onset = Of(new MadeNetwork(20, (0, 0)).Add(0, 8, t => 5 * t * Sin(Tau * 2 * t), 0, 0, 1));

        var growth =
            Relations.General.Magnitude(onset, 20, 100, withinSeconds: 8)
            - Relations.General.Magnitude(onset, 20, 100, withinSeconds: 1);

        Assert.InRange(growth, 0.4, 1.1);
    }

    [Fact]
    public void Terms_are_shrunk_where_earthquakes_are_few_and_reach_only_their_region()
    {
        var onset = Of(new MadeNetwork(12, (0, 0)).Quake(Place(9, 0), 3));
        Station soft = new("soft", Place(0, 0));
        Station near = new("near", Place(5, 0));
        Station far = new("far", Place(400, 0));
        Calibration After(int quakes) =>
            new(Enumerable.Range(0, quakes).Select(i => new PastOnset(soft, new(Place(i, 9), 10, 4, null), onset)), _ =>
                0.4
            );

        Assert.Equal(0.1, After(1).Of(soft).Sum, 1e-9);
        Assert.Equal(0.4, After(100).Of(soft).Sum, 0.02);
        Assert.Equal(0.4, After(100).Of(near).Regional, 0.02);
        Assert.Equal(0, After(100).Of(far).Sum, 1e-6);

        // An earthquake teaches nothing about itself.
        Assert.Equal(new Scatter(0.4, 0.4), After(1).LeftOut());
        Assert.InRange(After(10).LeftOut().With, 0.05, 0.15);
    }

    private static Onset Of(MadeNetwork made) => PastOnset.OnsetsOf(made.Records[0].Motion)[0];
}
