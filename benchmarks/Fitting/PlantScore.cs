using TResq.BuildingModels.Following;
using TResq.Protection.Description;
using TResq.Protection.Eew;
using TResq.Protection.Replaying;
using TResq.Protection.Rules;
using TResq.Seismology;

namespace TResq.Benchmarks.Fitting;

/// <summary>The sensors of a scored plant. Contacts come as three like seismometers with two votes.</summary>
internal sealed record Sensors(string Name, double[] Contacts, bool Stream, bool Eew, Method Method = Method.Adaptive);

/// <summary>Scores the whole decision on records, for three floors, four limits and three times to safe, beside a tuned seismic switch.</summary>
internal sealed class PlantScore(List<Shaking> shakings)
{
    private static readonly DateTimeOffset Start = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly (double Period, double Factor)[] Floors = [(0.15, 55.5), (0.3, 37.5), (0.6, 15.1)];
    private static readonly (int Floor, double LimitGal, double Seconds)[] Tools =
    [
        .. from floor in Enumerable.Range(0, Floors.Length)
           from limit in (double[])[50, 100, 200, 400]
           from seconds in Horizon.Seconds.ToArray()
           select (floor, limit, seconds),
    ];

    private readonly Trial[] _trials = [.. shakings.AsParallel().AsOrdered().Select((shaking, n) => new Trial(shaking, new(-1 - n)))];

    /// <summary>Late stops as a share of those needed, at the worst time to safe; and the loss over the switch's.</summary>
    public (double Late, double Loss, Tally Sum) Of(Sensors sensors, int set, Func<Shaking, FittedRules> rulesFor)
    {
        var plant = PlantOf(sensors);
        var trials = Array.FindAll(_trials, trial => trial.Shaking.Set == set);
        var wait = sensors.Stream ? 0.25 : 0.02;
        var stops = trials.AsParallel().AsOrdered().Select(trial =>
        {
            var seconds = Enumerable.Repeat(double.PositiveInfinity, Tools.Length).ToArray();
            foreach (var stop in Replay.OfRecord(plant, trial.Sensed, Start, sensors.Eew ? trial.Reports : [], rulesFor(trial.Shaking)))
            {
                seconds[int.Parse(stop.Equipment, null)] = Math.Ceiling(stop.Seconds / wait) * wait;
            }

            return seconds;
        }).ToArray();
        var ours = Horizon.Seconds.ToArray().Select(seconds => Count(trials, seconds, sensors.Eew, (trial, tool) => stops[trial][tool])).ToList();
        var sum = ours.Aggregate((one, other) => one + other);
        return (ours.Max(tally => (double)tally.Late / tally.Needed), sum.Loss / Switch(set, sensors.Eew).Loss, sum);
    }

    /// <summary>A switch with no delay, at the setting that is best on these very records for each time to safe.</summary>
    public Tally Switch(int set, bool eew)
    {
        var trials = Array.FindAll(_trials, trial => trial.Shaking.Set == set);
        var settings = Enumerable.Range(0, 20).Select(n => 0.02 * Math.Pow(30, n / 19.0));
        double TripsAt(int trial, int tool, double setting) =>
            Crossing(trials[trial].GroundPeaks, setting * Tools[tool].LimitGal * Floors[1].Factor / Floors[Tools[tool].Floor].Factor);
        return Horizon.Seconds.ToArray()
            .Select(seconds => settings.Select(setting => Count(trials, seconds, eew, (trial, tool) => TripsAt(trial, tool, setting))).MinBy(tally => tally.Loss))
            .Aggregate((one, other) => one + other);
    }

    private static double Crossing(double[] peaks, double gal) =>
        peaks[^1] < gal ? double.PositiveInfinity : (Array.BinarySearch(peaks, gal) is var at && at < 0 ? ~at : at) / Shaking.RateHz;

    private static Tally Count(Trial[] trials, double secondsToSafe, bool eew, Func<int, int, double> stopSeconds)
    {
        var tally = default(Tally);
        foreach (var (n, trial) in trials.Index())
        {
            var firstReport = eew && trial.Reports.Count > 0 ? (trial.Reports[0].Issued - Start).TotalSeconds : double.PositiveInfinity;
            var firstSign = Math.Min(firstReport, Crossing(trial.GroundPeaks, 1));
            foreach (var (i, tool) in Tools.Index().Where(tool => tool.Item.Seconds == secondsToSafe))
            {
                var peaks = trial.FloorPeaks[tool.Floor];
                var (reached, stop) = (Crossing(peaks, tool.LimitGal), stopSeconds(n, i));
                var warning = Math.Round(reached - stop, 3);
                tally += double.IsFinite(reached)
                    ? new Tally(1, warning < 0 ? 1 : 0, warning < secondsToSafe && secondsToSafe <= reached - firstSign ? 1 : 0, 0)
                    : new Tally(0, 0, 0, double.IsFinite(stop) && peaks[^1] < tool.LimitGal / 2 ? 1 : 0);
            }
        }

        return tally;
    }

    private static Plant PlantOf(Sensors sensors)
    {
        var contacts = Enumerable.Range(0, sensors.Contacts.Length > 0 ? 3 : 0).Select(n => new Seismometer
        {
            Name = $"contacts-{n}",
            Module = "inputs",
            Contacts = [.. sensors.Contacts.Select((gal, i) => new LevelContact { Input = 8 * n + i, Gal = gal })],
        });
        var stream = new Seismometer { Name = "stream", Stream = new() { Protocol = StreamProtocol.Win, CountsPerGal = 1 } };
        return new()
        {
            Format = 1,
            Method = sensors.Method,
            Site = new() { Name = "", Latitude = ModelledReports.Site.Latitude, Longitude = ModelledReports.Site.Longitude, Amplification = 1.4 },
            Modules = [new() { Name = "inputs", Profile = "generic", Address = "127.0.0.1:502" }],
            Seismometers = [.. sensors.Stream ? contacts.Append(stream) : contacts],
            Votes = sensors.Contacts.Length > 0 ? 2 : 1,
            Floors = [.. Floors.Select((floor, n) => new Floor { Name = $"{n}", Curve = [new() { Pgv = 10, Factor = floor.Factor }], Oscillator = new() { Period = floor.Period } })],
            Equipment = [.. Tools.Select((tool, n) => new Equipment { Name = $"{n}", Floor = $"{tool.Floor}", LimitGal = tool.LimitGal, SecondsToSafe = tool.Seconds })],
        };
    }

    internal readonly record struct Tally(int Needed, int Late, int Short, int Needless)
    {
        public double Loss => Needless + 4 * Short + 20 * Late;

        public static Tally operator +(Tally one, Tally other) =>
            new(one.Needed + other.Needed, one.Late + other.Late, one.Short + other.Short, one.Needless + other.Needless);
    }

    /// <summary>One record, as a noisy sensor saw it, and what it did to floors that differ from their models.</summary>
    private sealed class Trial
    {
        public Trial(Shaking shaking, Chance chance)
        {
            var (ground, peak) = (shaking.Motion, 0.0);
            Shaking = shaking;
            Sensed = Scene.Noisy(ground, chance);
            Reports = ModelledReports.Of(shaking, Start, chance);
            GroundPeaks = [.. Enumerable.Range(0, ground.Length).Select(i => peak = Math.Max(peak, Scene.Gal(ground, i)))];
            FloorPeaks = Array.ConvertAll(Floors, floor => Scene.RunningPeak(FloorModes.One(floor.Period * chance.Between(0.85, 1.15), chance.Between(0.03, 0.07), 1), ground));
        }

        public Shaking Shaking { get; }

        public Motion Sensed { get; }

        public List<EewReport> Reports { get; }

        public double[] GroundPeaks { get; }

        public double[][] FloorPeaks { get; }
    }
}
