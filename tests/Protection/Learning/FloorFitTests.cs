using MathNet.Numerics.Statistics;
using TResq.BuildingModels.Following;
using TResq.BuildingModels.Identifying;
using TResq.Seismology;

namespace TResq.Protection.Tests.Learning;

public sealed class FloorFitTests
{
    [Theory]
    [InlineData(0.15, 0.05, 1.0, false)]
    [InlineData(0.5, 0.02, 1.3, false)]
    [InlineData(1.5, 0.03, 1.4, false)]
    [InlineData(0.6, 0.03, 1.27, true)]
    public void A_known_floor_is_recovered_from_real_records_despite_noise_a_wrong_clock_and_a_turned_sensor(
        double period,
        double damping,
        double gain,
        bool higherModes
    )
    {
        // The higher modes are those of a uniform shear beam, at its top.
        var floor = higherModes
            ? new(
                [new(period, damping, gain), new(period / 3, damping, -gain / 3), new(period / 5, damping, gain / 5)],
                1 - gain * 13 / 15
            )
            : FloorModes.One(period, damping, gain);
        var random = new Random(1);
        var grounds = Shaken.Real(10);

        var found = grounds
            .Select(ground =>
                FloorFit
                    .Of(
                        Shaken.Noisy(ground, 0.1, random),
                        Shaken.Noisy(Shaken.Turned(Shaken.Floor(ground, floor), 6 * random.NextDouble()), 0.1, random),
                        4 * random.NextDouble() - 2
                    )
                    .Mode
            )
            .OfType<FloorMode>()
            .ToList();

        double Worst(Func<FloorMode, double> ratio) => found.Max(mode => Math.Abs(ratio(mode) - 1));
        var ofPeriod = Worst(mode => mode.PeriodSeconds / period);
        var ofDamping = Worst(mode => mode.Damping / damping);
        var ofGain = Worst(mode => mode.Participation / gain);
        var dampingShare = found.Select(mode => mode.Damping).Median() / damping;
        var gainShare = found.Select(mode => mode.Participation).Median() / gain;
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{period} s: {found.Count} of {grounds.Count} sound; worst period {ofPeriod:P1}, "
                + $"damping {ofDamping:P0}, gain {ofGain:P0}; median damping "
                + $"{dampingShare - 1:P0}, gain {gainShare - 1:P0}"
        );
        Assert.True(found.Count >= grounds.Count / 2);
        Assert.InRange(ofPeriod, 0, 0.05);

        // A proposal takes the medians.
        Assert.InRange(gainShare, 0.85, 1.15);
        Assert.InRange(dampingShare, 0.85, 1.15);
    }

    [Fact]
    public void Another_earthquakes_record_or_a_floor_that_moves_with_the_ground_gives_no_sound_fit()
    {
        var random = new Random(2);
        var grounds = Shaken.Real(5);

        var fits = grounds
            .Zip(grounds.Skip(1), (ground, other) =>
                FloorFit.Of(ground, Shaken.Floor(other, FloorModes.One(0.8, 0.02, 1)), 0)
            )
            .Concat(grounds.Select(ground => FloorFit.Of(ground, Shaken.Noisy(ground, 0.05, random), 0.3)));

        Assert.All(fits, fit => Assert.False(fit.North!.IsSound || fit.East!.IsSound, fit.ToString()));
    }

    [Fact]
    public void Each_direction_has_its_own_period_whatever_the_sensors_rate()
    {
        var ground = Shaken.Synthetic(1);
        var floor = Shaken.Floor(ground, FloorModes.One(0.5, 0.04, 1.2), FloorModes.One(0.7, 0.04, 1.2));
        static double[] Halved(double[] gal) => [.. gal.Where((_, i) => i % 2 == 0)];

        var fit = FloorFit.Of(ground, new(50, Halved(floor.North), Halved(floor.East), Halved(floor.Up)), 1.234);

        Assert.Equal(0.5, fit.North!.PeriodSeconds, 0.005);
        Assert.Equal(0.7, fit.East!.PeriodSeconds, 0.007);
        Assert.Equal(1.234, fit.North.LagSeconds, 0.01);
    }

    [Fact]
    public void Still_empty_or_disjoint_records_give_no_fit()
    {
        var ground = Shaken.Synthetic(1);
        var empty = new Motion(100, [], [], []);

        FloorFit[] fits =
        [
            FloorFit.Of(ground, ground.Scaled(0), 0),
            FloorFit.Of(ground.Scaled(0), ground, 0),
            FloorFit.Of(ground, empty, 0),
            FloorFit.Of(empty, ground, 0),
            FloorFit.Of(ground, ground, 3600),
        ];

        Assert.All(fits, fit => Assert.Equal((null, null), (fit.North, fit.East)));
    }
}
