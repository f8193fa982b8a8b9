using TResq.Benchmarks.Rule;
using TResq.Seismology;
using TResq.Seismology.Locating;
using TResq.Seismology.Measures;
using static System.Math;

namespace TResq.Benchmarks.Locate;

/// <summary><c>locate [FOLDER]</c>: the time of an update, or the fit and the errors on a folder of records.</summary>
internal static class LocateBenchmark
{
    private const int LeastRecords = 9, TerraStations = 21, Draws = 5;

    private static readonly int[] Moments = [1, 3, 5, 10];

    public static void Run(string[] arguments)
    {
        if (arguments is not [var folder])
        {
            LocateSpeed.Run(TerraStations);
            LocateSpeed.Run(200);
            return;
        }

        var quakes = RecordSet.Read(folder).Where(record => record is { Header: not null, Place: not null, Start: not null }).ToLookup(
            record => new PastQuake(record.Header!.Epicentre, record.Header.DepthKm, record.Header.Magnitude, record.Header.Origin),
            record => new StationRecord(new(record.Station, record.Place!.Value), record.Start!.Value, record.Motion));
        List<(PastOnset Past, double Intensity)> rows = [.. from quake in quakes from record in quake let past = PastOnset.Of(record.Station, quake.Key, record.Motion) where past is not null select (past, Intensity(record.Motion))];
        var leftOut = quakes.ToDictionary(quake => quake.Key, quake => RelationsFit.Of(rows.FindAll(row => row.Past.Quake != quake.Key)));
        OneStation(rows, leftOut);

        var large = quakes.Where(quake => quake.Count() >= LeastRecords).ToList();
        Console.WriteLine("\nAll stations, each earthquake left out of the fit: km / magnitude error (stations, stated km) at 1, 3, 5, 10 s");
        var plays = large.ConvertAll(quake => Play(quake.Key, [.. quake], leftOut[quake.Key]));
        foreach (var (quake, play) in large.Zip(plays))
        {
            var cells = play.Select(at => at is null ? "none" : $"{at.Km:F1} / {Round(at.Magnitude, 1) + 0:+0.0;-0.0} ({at.Estimate.Stations}, {at.Estimate.UncertaintyKm:F0})");
            var ids = NetworkPlayback.EachSecond([.. quake], Network([.. quake], leftOut[quake.Key])).GroupBy(update => update.Estimate.Id).Select(id => $"{id.Max(update => update.Estimate.Stations)} st M{id.Last().Estimate.Magnitude:F1} {id.First().Estimate.Detected:mm:ss} {id.Count()} s");
            Console.WriteLine($"{quake.Key.Origin:yyyy-MM-dd} M{quake.Key.Magnitude:F1} {quake.Count(),3} | {string.Join(" | ", cells)} | listed: {string.Join("; ", ids)}");
        }

        Summarise(plays);
        var worst = Enumerable.Range(2, Draws).Select(seed => large.Max(quake => Play(quake.Key, [.. quake], leftOut[quake.Key], seed)[^1]?.Km));
        Console.WriteLine($"Worst km at 10 s with other seeds: {string.Join(", ", worst.Select(km => $"{km:F1}"))}");
        Console.WriteLine($"\n{TerraStations} stations drawn at random, {Draws} times for each earthquake that has so many");
        Summarise([.. from quake in large where quake.Count() >= TerraStations from draw in Enumerable.Range(0, Draws) select Play(quake.Key, Drawn([.. quake], draw), leftOut[quake.Key])]);
        Console.WriteLine("\nEarthquakes with 3 to 8 records");
        Summarise([.. quakes.Where(quake => quake.Count() is >= 3 and < LeastRecords).Select(quake => Play(quake.Key, [.. quake], leftOut[quake.Key]))]);
        var heard = quakes.Select(quake => NetworkPlayback.EachSecond([.. quake], Network([.. quake])).Any()).ToList();
        Console.WriteLine($"\nDetected: {heard.Count(found => found)} of {heard.Count} earthquakes. Missed: {string.Join(", ", quakes.Where((_, i) => !heard[i]).Select(quake => $"M{quake.Key.Magnitude} at {quake.Min(record => record.Station.Place.DistanceKm(quake.Key.Epicentre)):F0} km"))}");
        Gains(large);
    }

    private static double Intensity(Motion motion) => InstrumentalIntensity.Of(motion);

    private static void OneStation(List<(PastOnset Past, double Intensity)> rows, Dictionary<PastQuake, Relations> leftOut)
    {
        double Rms(Func<PastOnset, double, Relations, double> residual) => Sqrt(rows.Average(row => Pow(residual(row.Past, row.Intensity, leftOut[row.Past.Quake]), 2)));
        Console.WriteLine($"{rows.Count} P waves of {rows.DistinctBy(row => row.Past.Quake).Count()} earthquakes, {rows.Count(row => row.Past.Onset.Verdict == Verdict.PWave)} enough alone: {RelationsFit.Of(rows)}");
        Console.WriteLine($"Left out, rms: log km by C {Rms((past, _, fit) => fit.ByC(past.Onset).GetValueOrDefault() - Log10(past.HypocentralKm)):F3}, by B {Rms((past, _, fit) => fit.ByB(past.Onset).GetValueOrDefault() - Log10(past.HypocentralKm)):F3}, intensity {Rms((past, intensity, fit) => fit.PredictedIntensity(past.Onset) - intensity):F2}");
        var plain = leftOut.Keys.ToDictionary(quake => quake, quake => RelationsFit.Of(rows.FindAll(row => row.Past.Quake != quake), plain: true));
        Console.WriteLine($"log km by C alone: {new Calibration(rows.Select(row => row.Past), past => Log10(past.HypocentralKm) - plain[past.Quake].ByC(past.Onset).GetValueOrDefault()).LeftOut()}");
        Console.WriteLine($"log km by B alone: {new Calibration(rows.Select(row => row.Past), past => past.DistanceResidual(plain[past.Quake])).LeftOut()}");
        Console.WriteLine($"log km as used: {new Calibration(rows.Select(row => row.Past), past => past.DistanceResidual(leftOut[past.Quake])).LeftOut()}");
        Console.WriteLine($"magnitude: {new Calibration(rows.Select(row => row.Past), past => past.MagnitudeResidual(leftOut[past.Quake])).LeftOut()}");
        var timed = rows.FindAll(row => row.Past.Onset.SSeconds is not null).ConvertAll(row => row.Past.Onset.SSeconds.GetValueOrDefault() - TravelTimes.SSeconds(row.Past.Quake.DepthKm, row.Past.EpicentralKm) + TravelTimes.PSeconds(row.Past.Quake.DepthKm, row.Past.EpicentralKm));
        Console.WriteLine($"S wave: noticed in {timed.Count}, within 2 s in {timed.Count(late => Abs(late) <= 2)}");
        var degrees = rows.ConvertAll(row => new LocalMap(row.Past.Station.Place).Of(row.Past.Quake.Epicentre) is var to ? double.RadiansToDegrees(Abs(IEEERemainder(row.Past.Onset.BackAzimuth.GetValueOrDefault() - Atan2(to.EastKm, to.NorthKm), Tau))) : 0);
        Console.WriteLine($"back azimuth: median error {Quantile(degrees, 0.5):F0} degrees, over 135 in {degrees.Count(error => error > 135)}");
    }

    private static StationNetwork Network(List<StationRecord> records, Relations? relations = null, int seed = 1) => new(records.ConvertAll(record => record.Station), seed, relations: relations);

    private static List<StationRecord> Drawn(StationRecord[] records, int seed)
    {
        new Random(seed).Shuffle(records);
        return [.. records.Take(TerraStations)];
    }

    // Of several earthquakes listed, the one that most stations agree on 10 s after its detection is scored.
    private static Error?[] Play(PastQuake quake, List<StationRecord> records, Relations relations, int seed = 1)
    {
        var updates = NetworkPlayback.EachSecond(records, Network(records, relations, seed)).TakeWhile(update => update.Seconds <= 2 * Moments[^1]).Where(update => Moments.Contains(update.Seconds)).ToList();
        var id = updates.Count == 0 ? 0 : updates.MaxBy(update => update.Estimate.Stations).Estimate.Id;
        return Array.ConvertAll(Moments, moment => updates.Find(update => update.Seconds == moment && update.Estimate.Id == id).Estimate is { } estimate
            ? new Error(estimate.Epicentre.DistanceKm(quake.Epicentre), estimate.Magnitude.GetValueOrDefault() - quake.Magnitude, estimate)
            : null);
    }

    private static void Summarise(List<Error?[]> plays)
    {
        for (var i = 0; i < Moments.Length; i++)
        {
            if (plays.Select(play => play[i]).OfType<Error>().ToList() is [_, ..] errors)
            {
                Console.WriteLine($"{Moments[i],2} s: {errors.Count} of {plays.Count} answered; median {Quantile(errors.Select(error => error.Km), 0.5):F1} km, worst {errors.Max(error => error.Km):F1} km, "
                    + $"median magnitude error {Quantile(errors.Select(error => Abs(error.Magnitude)), 0.5):F2}; {errors.Count(error => error.Km <= error.Estimate.UncertaintyKm)} within the stated radius");
            }
        }
    }

    // Each station with a clear P wave plays the site, and 21 of the others the network.
    private static void Gains(List<IGrouping<PastQuake, StationRecord>> quakes)
    {
        var gains = new List<(double Km, double First, double Second)>();
        foreach (var quake in quakes)
        {
            foreach (var site in quake)
            {
                if (PastOnset.Of(site.Station, quake.Key, site.Motion) is { } past)
                {
                    var (records, own) = (Drawn([.. quake.Where(record => record != site)], gains.Count), site.Start.AddSeconds(past.Onset.Triggered));
                    var known = NetworkPlayback.Updates(records, Network(records)).Select(update => (update.Now, Stations: update.Estimates.Max(estimate => (int?)estimate.Stations) ?? 0)).SkipWhile(update => update.Stations == 0);
                    var (first, second) = (default(DateTimeOffset?), default(DateTimeOffset?));
                    foreach (var (now, stations) in known.TakeWhile(_ => second is null))
                    {
                        (first, second) = (first ?? now, stations >= 2 ? now : null);
                    }

                    gains.Add((past.EpicentralKm, (own - first)?.TotalSeconds ?? double.NegativeInfinity, (own - second)?.TotalSeconds ?? double.NegativeInfinity));
                }
            }
        }

        Console.WriteLine("\nMedian seconds before the site's own P trigger: first estimate, and one from two stations");
        foreach (var band in gains.GroupBy(gain => (int)(gain.Km / 50)).OrderBy(band => band.Key))
        {
            Console.WriteLine($"{band.Key * 50} to {band.Key * 50 + 50} km, {band.Count()} sites: {Quantile(band.Select(gain => gain.First), 0.5):F1}, {Quantile(band.Select(gain => gain.Second), 0.5):F1}");
        }
    }

    private static double Quantile(IEnumerable<double> values, double share) => MathNet.Numerics.Statistics.Statistics.Quantile(values, share);

    private sealed record Error(double Km, double Magnitude, SourceEstimate Estimate);
}
