using System.Globalization;
using System.Text.RegularExpressions;
using TResq.Analysis.Replaying;
using TResq.Plants.Description;
using TResq.Plants.Modelling;
using TResq.Prediction.Predicting;
using TResq.Prediction.Waveforms;
using TResq.Seismology;

namespace TResq.Benchmarks;

/// <summary><c>floors FOLDER</c>: the measured peaks of real buildings' floors, over those of quick starts.</summary>
internal static partial class RealFloors
{
    // No drawings came with the records, so a storey is taken as 4 m high, or 3 m in the hotel.
    private static readonly Building[] Buildings =
    [
        Guess("NP.8040", Structure.Steel, 20, 80),
        Guess("NP.1103", Structure.Concrete, 13, 52),
        Guess("SanBernardino", Structure.Concrete, 6, 18),
        Guess("CE.54388", Structure.Steel, 2, 8),
        Guess("CE.54545", Structure.Concrete, 1, 4),
    ];

    public static void Run(string[] arguments)
    {
        var index = File.ReadLines(Path.Combine(arguments[0], "index.tsv")).Skip(1).Select(line => line.Split('\t'));
        List<Peak> peaks = [];
        Console.WriteLine("Measured peak over the model's: least, 16 %, median, 84 %, 95 %, most");
        foreach (var building in Buildings)
        {
            var floors = Derive(building);
            var own = index
                .Where(row => row[0].Contains(building.Name, StringComparison.Ordinal))
                .SelectMany(row => Compare(floors, Path.Combine(arguments[0], $"{row[0]}.csv"), Number(row[4])))
                .ToList();
            Show($"{building.Name}, {own.Count} peaks", own, peak => peak.OverModel);

            // One building has most of the records, so each building counts once.
            peaks.AddRange(own.Select(peak => peak with { Weight = 1.0 / own.Count }));
        }

        Show("all", peaks, peak => peak.OverModel);
        Show("all, over the guard", peaks, peak => peak.OverGuard);
    }

    private static Building Guess(string name, Structure structure, int storeys, double heightM) =>
        new()
        {
            Name = name,
            Structure = structure,
            QuickStart = new() { Storeys = storeys, HeightM = heightM },
        };

    /// <summary>By level, from the ground floor to the roof.</summary>
    private static Floor[] Derive(Building building)
    {
        var levels = Enumerable
            .Range(0, building.StoreyCount() + 1)
            .Select(level => ($"{level}", new FloorSource { Building = building.Name, Level = level }));
        var derived = Derivation.Run(building, [.. levels], Derivation.DefaultMotions, [], null, default);
        return [.. derived.Select(one => one.Floor)];
    }

    /// <summary>Each horizontal channel above the ground, with the first ground channel on the same axis.</summary>
    private static IEnumerable<Peak> Compare(Floor[] floors, string path, double rateHz)
    {
        var lines = File.ReadAllLines(path);
        var rows = Array.ConvertAll(lines[1..], line => Array.ConvertAll(line.Split(','), Number));
        var channels = lines[0]
            .Split(',')
            .Select((name, i) => (Name: name, Level: LevelOf(name, floors.Length - 1), Axis: AxisOf(name), Column: i))
            .Where(channel => !channel.Name.EndsWith("[UP]", StringComparison.Ordinal))
            .ToList();
        foreach (var channel in channels.Where(channel => channel.Level > 0))
        {
            var below = channels.First(other => other.Level == 0 && other.Axis == channel.Axis);
            var still = new double[rows.Length];
            var ground = new Motion(rateHz, Array.ConvertAll(rows, row => row[below.Column]), still, still);
            var measured = rows.Max(row => Math.Abs(row[channel.Column]));
            var floor = floors[channel.Level];
            yield return new(measured / new FloorTruth(floor, ground).PeakGal, measured / GuardGal(floor, ground), 1);
        }
    }

    /// <summary>The highest that the stream rule's guard comes, before any margin for an estimated model.</summary>
    private static double GuardGal(Floor floor, Motion ground)
    {
        var follower = new FloorFollower(FloorModel.Of(floor, []), ground.RateHz);
        var state = new GroundState(ground.RateHz);
        return ground.North.Max(gal =>
        {
            state.Step(gal, 0, 0);
            follower.Step(gal, 0, 0, state, isFelt: false);
            return follower.NearGal;
        });
    }

    // The American first floor is the ground floor.
    private static int LevelOf(string channel, int roof) =>
        channel.StartsWith("Roof", StringComparison.Ordinal) ? roof
        : Storey().Match(channel) is { Success: true } storey ? (int)Number(storey.Value) - 1
        : 0;

    private static double AxisOf(string channel) =>
        Azimuth().Match(channel) is { Success: true } azimuth ? Number(azimuth.Value) % 180 : 0;

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void Show(string name, List<Peak> peaks, Func<Peak, double> ratio)
    {
        var sorted = peaks.OrderBy(ratio).ToList();
        double Quantile(double share)
        {
            var left = share * sorted.Sum(peak => peak.Weight);
            return ratio(sorted.Find(peak => (left -= peak.Weight) <= 0) ?? sorted[^1]);
        }

        double[] shares = [0, 0.16, 0.5, 0.84, 0.95, 1];
        // csharpier-ignore
        Console.WriteLine($"{name,-28}{string.Concat(shares.Select(share => $"{Quantile(share),7:F2}"))}");
    }

    [GeneratedRegex(@"^\d+")]
    private static partial Regex Storey();

    [GeneratedRegex(@"\d+(?=\]$)")]
    private static partial Regex Azimuth();

    private sealed record Peak(double OverModel, double OverGuard, double Weight);
}
