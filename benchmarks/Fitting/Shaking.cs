using System.Globalization;
using TResq.Seismology;
using TResq.Seismology.Measures;
using TResq.Seismometers.Records;

namespace TResq.Benchmarks.Fitting;

/// <summary>An earthquake as it truly was, seen from one station.</summary>
internal sealed record Source(double Magnitude, double DepthKm, double EpicentralKm);

/// <summary>One real record at 100 Hz with no offset, and what is known of its earthquake.</summary>
/// <param name="Set">The folder that it came from.</param>
/// <param name="Earthquake">Records of one earthquake are left out of a fit together.</param>
/// <param name="Motion">In gal.</param>
/// <param name="OnsetSeconds">Of the P wave.</param>
/// <param name="Source">Null where it is unknown.</param>
internal sealed record Shaking(int Set, string Earthquake, Motion Motion, double? OnsetSeconds, Source? Source)
{
    public const double RateHz = 100;

    /// <summary>
    /// The least epicentral distance of this earthquake's records, which sets the time of its first report.
    /// </summary>
    public double NearestKm { get; init; }

    /// <summary>A folder with an index.tsv is read by that. Any other is searched for records.</summary>
    public static List<Shaking> Read(IEnumerable<string> folders)
    {
        List<Shaking> all =
        [
            .. folders.SelectMany(
                (folder, set) =>
                    File.Exists(Path.Combine(folder, "index.tsv")) ? Indexed(folder, set) : Found(folder, set)
            ),
        ];
        var nearest = all.GroupBy(one => one.Earthquake)
            .ToDictionary(group => group.Key, group => group.Min(one => one.Source?.EpicentralKm) ?? 0);
        return all.ConvertAll(one => one with { NearestKm = nearest[one.Earthquake] });
    }

    private static ParallelQuery<Shaking> Indexed(string folder, int set)
    {
        var rows = File.ReadAllLines(Path.Combine(folder, "index.tsv")).Select(line => line.Split('\t')).ToList();
        return rows.Skip(1)
            .AsParallel()
            .AsOrdered()
            .Select(row =>
            {
                string Cell(string column) => row[Array.IndexOf(rows[0], column)];
                double? Number(string column) =>
                    double.TryParse(Cell(column), CultureInfo.InvariantCulture, out var value) ? value : null;
                var motion = Plain(RecordFile.Read(Path.Combine(folder, Cell("record") + ".csv")).Motion);
                var source = (Number("magnitude"), Number("depth_km"), Number("epicentral_km"))
                    is ({ } m, { } depth, { } km)
                    ? new Source(m, depth, km)
                    : null;
                return new Shaking(set, Cell("earthquake"), motion, Number("onset_s"), source);
            });
    }

    private static ParallelQuery<Shaking> Found(string folder, int set) =>
        RecordFile
            .Find(folder)
            .AsParallel()
            .AsOrdered()
            .Select(path =>
            {
                var record = RecordFile.Read(path);
                var motion = Plain(record.Motion);
                var source = record is { Header: { } header, Place: { } place }
                    ? new Source(header.Magnitude, header.DepthKm, header.Epicentre.DistanceKm(place))
                    : null;
                var earthquake = (record.Header?.Origin ?? record.Start)?.ToString(
                    "yyyyMMddHH",
                    CultureInfo.InvariantCulture
                ) ?? path;
                return new Shaking(set, earthquake, motion, Onset(motion), source);
            });

    private static Motion Plain(Motion motion)
    {
        double[] Channel(double[] samples)
        {
            var offset = samples.Take((int)motion.RateHz).Average();
            return Resampling.By(Array.ConvertAll(samples, gal => gal - offset), motion.RateHz / RateHz);
        }

        return new(RateHz, Channel(motion.North), Channel(motion.East), Channel(motion.Up));
    }

    private static double? Onset(Motion motion)
    {
        var picker = new PPicker(RateHz);
        for (var i = 0; i < motion.Length; i++)
        {
            if (picker.Step(motion.North[i], motion.East[i], motion.Up[i]))
            {
                return i / RateHz;
            }
        }

        return null;
    }
}
