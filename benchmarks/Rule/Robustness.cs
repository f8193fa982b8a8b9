using TResq.Analysis.Replaying;
using TResq.Plants.Description;
using TResq.Seismology;
using TResq.Seismology.Filters;

namespace TResq.Benchmarks.Rule;

/// <summary>
/// <c>robustness RECORDS</c>: the whole decision with a cheaper sensor, with less known of the floors, and with other
/// cautions.
/// </summary>
internal static class Robustness
{
    public static void Run(string[] arguments)
    {
        var records = RecordSet.Read(arguments[0]);
        var plant = RecordSet.Scored;
        var curvesOnly = plant with { Floors = [.. plant.Floors.Select(floor => floor with { Oscillator = null })] };
        Plant Cautious(double caution) =>
            plant with
            {
                Equipment = [.. plant.Equipment.Select(equipment => equipment with { Caution = caution })],
            };
        void Score(string name, Plant truth, Plant told, Func<Motion, Motion> sensor)
        {
            var tally = StopTally.Sum(
                records
                    .AsParallel()
                    .SelectMany(record =>
                        new Evaluation(truth, record.Motion).Judge(Replay.OfRecord(told, sensor(record.Motion)))
                    )
                    .Select(StopTally.Of)
            );
            // csharpier-ignore
            Console.WriteLine(
                $"{name,-50}{tally.Needed,7}{tally.Late + tally.Missed,6}{tally.OneSecond,6}{tally.ThreeSeconds,6}{tally.Needless,10}"
            );
        }

        // csharpier-ignore
        Console.WriteLine($"{"",-50} needed  late   1 s   3 s  needless");
        Score("as recorded", plant, plant, motion => motion);
        Score($"with {RecordSet.NoiseGal} gal rms of noise", plant, plant, RecordSet.Noisy);
        Score("at 50 Hz", plant, plant, At50Hz);
        Score("curves only; the floors are oscillators", plant, curvesOnly, motion => motion);
        Score("curves only; the floors are curve times PGV", curvesOnly, curvesOnly, motion => motion);
        Score("caution 0.8", plant, Cautious(0.8), motion => motion);
        Score("caution 1.5", plant, Cautious(1.5), motion => motion);
    }

    private static Motion At50Hz(Motion motion)
    {
        double[] Thin(double[] samples)
        {
            var filter = Biquad.LowPass(20, motion.RateHz);
            return
            [
                .. Array
                    .ConvertAll(samples, gal => filter.Step(gal - samples[0]))
                    .Where((_, i) => i % (int)(motion.RateHz / 50) == 0),
            ];
        }

        return new(50, Thin(motion.North), Thin(motion.East), Thin(motion.Up));
    }
}
