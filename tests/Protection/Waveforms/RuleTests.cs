using TResq.Analysis.Replaying;
using TResq.Plants.Description;
using TResq.Seismology;

namespace TResq.Protection.Tests.Waveforms;

public sealed class RuleTests
{
    /// <summary>
    /// Whatever the earthquake and the floor, and even at the lowest caution with the period a fifth off.
    /// </summary>
    [Fact]
    public void No_stop_is_late()
    {
        var random = new Random(11);
        var needed = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var period = 0.1 * Math.Pow(30, random.NextDouble());
            var motion = new SyntheticMotion(
                seed,
                3,
                3.5 + 10 * random.NextDouble(),
                0.2 + 3 * random.NextDouble(),
                0.5 * Math.Pow(20, random.NextDouble()),
                20 + 500 * random.NextDouble()
            ).Make();
            Plant PlantOf(double stretch) =>
                Rig.Works with
                {
                    Seismometers = [],
                    Floors = [Rig.Works.Floors[0] with { Oscillator = new() { Period = period * stretch } }],
                    Equipment =
                    [
                        .. Enumerable.Range(0, 6).Select(i => Rig.Tool($"{i}", 20 << i, i) with { Caution = 0.25 }),
                    ],
                };
            var stops = Replay.OfRecord(PlantOf(1), motion);
            var tally = StopTally.Sum(
                ((double[])[0.8, 1, 1.2])
                    .SelectMany(stretch => new Evaluation(PlantOf(stretch), motion).Judge(stops))
                    .Select(StopTally.Of)
            );

            Assert.Equal((seed, 0, 0), (seed, tally.Late, tally.Missed));
            needed += tally.Needed;
        }

        Assert.True(needed > 300, $"Only {needed} stops were needed.");
    }

    [Fact]
    public void A_floor_given_by_modes_is_followed_with_its_higher_mode()
    {
        var motion = new SyntheticMotion(1, 3, 6, 2, 5, 100).Make();
        var tall = Rig.Works with { Seismometers = [], Equipment = [Rig.Tool("tool", 100, 0) with { Caution = 0.25 }] };
        var first = new ModeOfFloor { Period = 3, Participation = 1 };
        int Stops(params ModeOfFloor[] modes) =>
            Replay
                .OfRecord(
                    tall with
                    {
                        Floors =
                        [
                            new()
                            {
                                Name = "fab",
                                Curve = [new() { Pgv = 10, Factor = 3 }],
                                Modes = modes,
                            },
                        ],
                    },
                    motion
                )
                .Count;

        Assert.Equal(
            (0, 1),
            (Stops(first), Stops(first with { Participation = 1.5 }, new() { Period = 0.2, Participation = -0.5 }))
        );
    }

    [Fact]
    public void A_floor_whose_isolators_yield_is_not_stopped_by_its_elastic_modes()
    {
        var motion = new SyntheticMotion(1, 3, 6, 2, 2, 200).Make();
        int Stops(double strongFactor) =>
            Replay
                .OfRecord(
                    Rig.Works with
                    {
                        Seismometers = [],
                        Floors =
                        [
                            new()
                            {
                                Name = "fab",
                                Curve = [new() { Pgv = 2, Factor = 20 }, new() { Pgv = 10, Factor = strongFactor }],
                                Modes = [new() { Period = 0.5, Participation = 1 }],
                            },
                        ],
                        Equipment = [Rig.Tool("tool", 600, 0)],
                    },
                    motion
                )
                .Count;

        Assert.Equal((1, 0), (Stops(20), Stops(5)));
    }
}
