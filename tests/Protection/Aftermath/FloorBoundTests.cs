using TResq.Analysis.Aftermath;
using TResq.Analysis.Replaying;
using TResq.Plants.Description;
using TResq.Prediction.Predicting;
using TResq.Seismology.Measures;
using TResq.Seismometers.Records;

namespace TResq.Protection.Tests.Aftermath;

public sealed class FloorBoundTests
{
    private static readonly Floor Curve = Rig.Works.Floors[0];

    private static readonly Floor[] Floors =
    [
        Curve,
        Curve with
        {
            Oscillator = new() { Period = 0.1, Damping = 0.02 },
        },
        Curve with
        {
            Oscillator = new() { Period = 0.4, Gain = 1.3 },
        },
        Curve with
        {
            Modes =
            [
                new()
                {
                    Period = 0.7,
                    Damping = 0.03,
                    Participation = 1.3,
                },
                new() { Period = 0.23, Participation = -0.4 },
            ],
        },
    ];

    [Fact]
    public void No_real_record_takes_a_floor_past_the_bound_that_its_ground_peak_gives()
    {
        var shares = SharedRecords
            .All()
            .SelectMany(record =>
            {
                var ground = RecordFile.Read(record.Path).Motion;
                double[] Free(double[] gals) => Array.ConvertAll(gals, new OffsetRemover(ground.RateHz).Step);
                var peakGal = Free(ground.North)
                    .Zip(Free(ground.East), double.Hypot)
                    .Zip(Free(ground.Up), double.Hypot)
                    .Max();
                return Floors.Select(floor =>
                    new FloorTruth(floor, ground).PeakGal / FloorBound.MostGal(FloorModel.Of(floor, []), peakGal)
                );
            });

        // Some record comes near it, so it is not needlessly wide either.
        Assert.InRange(shares.Max(), 0.7, 1);
    }

    [Fact]
    public void An_open_contact_at_80_gal_clears_no_150_gal_tool()
    {
        var floor = new Floor
        {
            Name = "fab",
            Curve = [new() { Pgv = 10, Factor = 18 }],
            Oscillator = new() { Period = 0.5 },
        };
        var rig = new Rig(
            Rig.Works with
            {
                Floors = [floor],
                Equipment = [Rig.Tool("tool", 150, 0), Rig.Tool("sturdy", 700, 1)],
            }
        );
        rig.Shake(5, 5, 5);
        rig.Wait(1);
        rig.Shake();
        rig.Wait(60);

        var report = rig.OnlyReport();
        Assert.Equal([true, false], report.Equipment.Select(equipment => equipment.NeedsInspection));
        Assert.True(report.Equipment[0].CannotTell);
    }
}
