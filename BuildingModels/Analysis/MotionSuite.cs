using TResq.Seismology;
using TResq.Seismology.Measures;

namespace TResq.BuildingModels.Analysis;

/// <summary>The ground motions that a building is shaken with.</summary>
public static class MotionSuite
{
    private const double LowestHz = 1.8;
    private const double HighestHz = 9;
    private const double SlowHz = 0.25;
    private const double SlowShare = 0.85;

    /// <summary>Always the same motions, spread over pitch and duration.</summary>
    public static IReadOnlyList<Motion> Synthetic(int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    WithLongPeriods(
                        new SyntheticMotion(
                            i + 1,
                            0,
                            2,
                            2 + i * 3 % 5 * 0.5,
                            LowestHz * Math.Pow(HighestHz / LowestHz, (i + 0.5) / count),
                            100
                        )
                    )
                ),
        ];

    /// <summary>Without the sensor's offset, which would otherwise be scaled up as shaking.</summary>
    public static Motion Centred(Motion motion) =>
        motion with
        {
            North = Centred(motion.North),
            East = Centred(motion.East),
        };

    /// <summary>The peak of the horizontal velocity vector, in cm/s.</summary>
    public static double Pgv(Motion motion)
    {
        var north = GroundVelocity.Filter(motion.RateHz);
        var east = GroundVelocity.Filter(motion.RateHz);
        var peak = 0.0;
        for (var i = 0; i < motion.Length; i++)
        {
            peak = Math.Max(peak, double.Hypot(north.Step(motion.North[i]), east.Step(motion.East[i])));
        }

        return peak;
    }

    // Part of a real record's PGV is in waves too slow to shake a low building.
    private static Motion WithLongPeriods(SyntheticMotion recipe)
    {
        var quick = recipe.Make();
        var slow = (recipe with { Seed = recipe.Seed + 1000, DominantHz = SlowHz }).Make();
        var share = SlowShare * Pgv(quick) / Pgv(slow);
        double[] Mixed(double[] first, double[] second) => [.. first.Zip(second, (a, b) => a + share * b)];
        return quick with { North = Mixed(quick.North, slow.North), East = Mixed(quick.East, slow.East) };
    }

    private static double[] Centred(double[] gal)
    {
        var mean = gal.Average();
        return Array.ConvertAll(gal, sample => sample - mean);
    }
}
