using TResq.Plants.Description;
using TResq.Seismology;
using TResq.Seismometers.Records;

namespace TResq.Benchmarks.Rule;

/// <summary>A folder of records, and plain floors to try them on.</summary>
internal static class RecordSet
{
    /// <summary>The rms of a cheap MEMS sensor's own noise.</summary>
    public const double NoiseGal = 0.3;

    public static List<QuakeRecord> Read(string folder) =>
        [.. RecordFile.Find(folder).AsParallel().AsOrdered().Select(path => RecordFile.Read(path))];

    public static Motion Noisy(Motion motion)
    {
        var random = new Random(motion.Length);
        double[] Add(double[] samples) =>
            Array.ConvertAll(samples, gal => gal + NoiseGal * Math.Sqrt(12) * (random.NextDouble() - 0.5));
        return new(motion.RateHz, Add(motion.North), Add(motion.East), Add(motion.Up));
    }

    /// <summary>The factors are the records' median gal per cm/s for a 5 % oscillator.</summary>
    public static Floor FloorOf(double period) =>
        new()
        {
            Name = $"{period} s",
            Curve =
            [
                new()
                {
                    Pgv = 10,
                    Factor = period switch
                    {
                        0.1 => 52,
                        0.15 => 55.5,
                        0.22 => 49,
                        0.3 => 37.5,
                        0.42 => 25,
                        0.6 => 15.1,
                        _ => 7.2 / period,
                    },
                },
            ],
            Oscillator = new() { Period = period },
        };

    public static Plant PlantOf(IEnumerable<double> periods, IEnumerable<double> limitsGal) =>
        new()
        {
            Format = 1,
            Site = new()
            {
                Name = "",
                Latitude = 38,
                Longitude = 141,
                Amplification = 1,
            },
            Floors = [.. periods.Select(FloorOf)],
            Equipment =
            [
                .. from period in periods
                from limit in limitsGal
                select new Equipment
                {
                    Name = $"{period} {limit}",
                    Floor = $"{period} s",
                    LimitGal = limit,
                },
            ],
        };

    /// <summary>Three floors and four limits.</summary>
    public static Plant Scored { get; } = PlantOf([0.15, 0.3, 0.6], [50, 100, 200, 400]);
}
