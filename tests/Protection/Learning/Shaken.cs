using TResq.BuildingModels.Following;
using TResq.Seismology;
using TResq.Seismology.Measures;
using TResq.Seismometers.Records;

namespace TResq.Protection.Tests.Learning;

/// <summary>Ground records, and what a known floor and an imperfect sensor make of them.</summary>
internal static class Shaken
{
    public static Motion Synthetic(int seed) => new SyntheticMotion(seed, 15, 22, 5, 2, 10).Make();

    /// <summary>Spread evenly over the shared records that were felt.</summary>
    public static List<Motion> Real(int count)
    {
        var felt = SharedRecords.All().Where(record => record.Intensity >= 1.5).ToList();
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => RecordFile.Read(felt[i * felt.Count / count].Path).Motion)
                .Select(motion => motion with { North = Centred(motion.North), East = Centred(motion.East) }),
        ];
    }

    public static double Pgv(Motion motion)
    {
        var meter = new PeakMeter(motion.RateHz);
        for (var i = 0; i < motion.Length; i++)
        {
            meter.Step(motion.North[i], motion.East[i], 0);
        }

        return meter.Pgv;
    }

    public static Motion Floor(Motion ground, FloorModes north, FloorModes? east = null) =>
        ground with
        {
            North = Array.ConvertAll(ground.North, new FloorResponse(north, ground.RateHz).Step),
            East = Array.ConvertAll(ground.East, new FloorResponse(east ?? north, ground.RateHz).Step),
        };

    public static Motion Turned(Motion motion, double radians) =>
        motion with
        {
            North = [.. motion.North.Zip(motion.East, (n, e) => n * Math.Cos(radians) + e * Math.Sin(radians))],
            East = [.. motion.North.Zip(motion.East, (n, e) => e * Math.Cos(radians) - n * Math.Sin(radians))],
        };

    /// <summary>With white noise whose RMS is that share of the record's own.</summary>
    public static Motion Noisy(Motion motion, double share, Random random)
    {
        var gal = share * Math.Sqrt(motion.North.Average(sample => sample * sample));
        return motion with
        {
            North = Array.ConvertAll(motion.North, sample => sample + gal * Normal(random)),
            East = Array.ConvertAll(motion.East, sample => sample + gal * Normal(random)),
        };
    }

    public static double Normal(Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    private static double[] Centred(double[] gal)
    {
        var mean = gal.Average();
        return Array.ConvertAll(gal, sample => sample - mean);
    }
}
