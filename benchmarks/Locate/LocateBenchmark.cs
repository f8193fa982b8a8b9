using TResq.Benchmarks.Rule;
using TResq.Seismology;
using TResq.Seismology.Locating;
using TResq.Seismology.Measures;
using static System.Math;

namespace TResq.Benchmarks.Locate;

/// <summary><c>locate [FOLDER]</c>: the time of an update, or the fit and the errors on a folder of records.</summary>
internal static class LocateBenchmark
{
    private const int LeastRecords = 9;
    private const int TerraStations = 21;
    private const int Draws = 5;

    private static readonly int[] Moments = [1, 3, 5, 10];
    private static readonly double[] WrongSeconds = [-3, 2, -1.5, 4];

    public static void Run(string[] arguments)
    {
        if (arguments is not [var folder])
        {
            LocateSpeed.Run(TerraStations);
            LocateSpeed.Run(200);
            return;
        }

        var quakes = RecordSet
            .Read(folder)
            .Where(record => record is { Header: not null, Place: not null, Start: not null })
            .ToLookup(
                record => new PastQuake(
                    record.Header!.Epicentre,
                    record.Header.DepthKm,
                    record.Header.Magnitude,
                    record.Header.Origin
                ),
                record => new StationRecord(
                    new(record.Station, record.Place!.Value),
                    record.Start!.Value,
                    record.Motion
                )
            );
        List<(PastOnset Past, double Intensity)> rows =
        [
            .. from quake in quakes
            from record in quake
            let past = PastOnset.Of(record.Station, quake.Key, record.Motion)
            where past is not null
            select (past, Intensity(record.Motion)),
        ];
        var leftOut = quakes.ToDictionary(
            quake => quake.Key,
            quake => RelationsFit.Of(rows.FindAll(row => row.Past.Quake != quake.Key))
        );
        OneStation(rows, leftOut);

        List<PlayedQuake> all =
        [
            .. quakes.Select(quake => new PlayedQuake(
                quake.Key,
                [.. quake.OrderBy(record => record.Station.Place.DistanceKm(quake.Key.Epicentre))],
                leftOut[quake.Key]
            )),
        ];
        var missed = all.FindAll(quake => !NetworkPlayback.EachSecond(quake.Records, quake.Network()).Any());
        Console.WriteLine(
            $"\nDetected: {all.Count - missed.Count} of {all.Count} earthquakes. Missed: "
                + $"{string.Join(", ", missed.Select(quake => $"M{quake.Truth.Magnitude} at {quake.Records[0].Station.Place.DistanceKm(quake.Truth.Epicentre):F0} km"))}"
        );

        var large = all.FindAll(quake => quake.Records.Count >= LeastRecords);
        Console.WriteLine(
            "\nEach earthquake left out of the fit: km / magnitude error (stations, stated km) at 1, 3, 5, 10 s"
        );
        foreach (var (quake, play) in large.Zip(Summarise("All stations", large)))
        {
            var cells = play.Select(at =>
                at is null
                    ? "none"
                    : $"{at.Km:F1} / {Round(at.Magnitude, 1) + 0:+0.0;-0.0} ({at.Estimate.Stations}, "
                        + $"{at.Estimate.UncertaintyKm:F0})"
            );
            // csharpier-ignore
            Console.WriteLine(
                $"{quake.Truth.Origin:yyyy-MM-dd} M{quake.Truth.Magnitude:F1} "
                    + $"{quake.Records.Count,3} | {string.Join(" | ", cells)}"
            );
        }

        IEnumerable<PlayedQuake> Each(int draws, Func<PlayedQuake, int, PlayedQuake> change) =>
            from quake in large
            from draw in Enumerable.Range(0, draws)
            select change(quake, draw);
        Console.WriteLine(
            $"Worst km at 10 s with other seeds: "
                + $"{string.Join(", ", Enumerable.Range(2, Draws).Select(seed => $"{large.Max(quake => Play(quake with { Seed = seed })[^1]?.Km):F1}"))}"
        );
        Summarise(
            $"{TerraStations} stations",
            Each(Draws, (quake, draw) => quake.Drawn(TerraStations, draw))
                .Where(quake => quake.Records.Count == TerraStations)
        );
        Summarise(
            "4 to 8 of the nearest 25",
            Each(2 * Draws, (quake, draw) => quake.Drawn(4 + draw % Draws, draw, ofNearest: 25))
        );
        Summarise(
            "A wrong pick",
            Each(WrongSeconds.Length, (quake, draw) =>
                quake.Spoilt(draw % 3, record => record with { Start = record.Start.AddSeconds(WrongSeconds[draw]) })
            )
        );
        Summarise(
            "A dead station",
            Each(3, (quake, draw) => quake.Spoilt(draw, record => record with { Motion = record.Motion.Scaled(1e-6) }))
        );
        Summarise(
            "Earthquakes with 3 to 8 records",
            all.Where(quake => quake.Records.Count is >= 3 and < LeastRecords)
        );
        LeftOutSites.Run(large, TerraStations);
    }

    private static double Intensity(Motion motion) => InstrumentalIntensity.Of(motion);

    private static void OneStation(
        List<(PastOnset Past, double Intensity)> rows,
        Dictionary<PastQuake, Relations> leftOut
    )
    {
        double Rms(Func<PastOnset, double, Relations, double> residual) =>
            Sqrt(rows.Average(row => Pow(residual(row.Past, row.Intensity, leftOut[row.Past.Quake]), 2)));
        Console.WriteLine(
            $"{rows.Count} P waves of {rows.DistinctBy(row => row.Past.Quake).Count()} earthquakes, "
                + $"{rows.Count(row => row.Past.Onset.Verdict == OnsetVerdict.PWave)} enough alone: "
                + $"{RelationsFit.Of(rows)}"
        );
        Console.WriteLine(
            $"Left out, rms: "
                + $"log km by C "
                + $"{Rms((past, _, fit) => fit.ByC(past.Onset).GetValueOrDefault() - Log10(past.HypocentralKm)):F3}, "
                + $"by B {Rms((past, _, fit) => fit.ByB(past.Onset).GetValueOrDefault() - Log10(past.HypocentralKm)):F3}, "
                + $"intensity {Rms((past, intensity, fit) => fit.PredictedIntensity(past.Onset) - intensity):F2}"
        );
        var plain = leftOut.Keys.ToDictionary(
            quake => quake,
            quake => RelationsFit.Of(rows.FindAll(row => row.Past.Quake != quake), plain: true)
        );
        Console.WriteLine(
            $"log km by C alone: "
                + $"{new Calibration(rows.Select(row => row.Past), past => Log10(past.HypocentralKm) - plain[past.Quake].ByC(past.Onset).GetValueOrDefault()).LeftOut()}"
        );
        Console.WriteLine(
            $"log km by B alone: "
                + $"{new Calibration(rows.Select(row => row.Past), past => past.DistanceResidual(plain[past.Quake])).LeftOut()}"
        );
        Console.WriteLine(
            $"log km as used: "
                + $"{new Calibration(rows.Select(row => row.Past), past => past.DistanceResidual(leftOut[past.Quake])).LeftOut()}"
        );
        Console.WriteLine(
            $"magnitude: "
                + $"{new Calibration(rows.Select(row => row.Past), past => past.MagnitudeResidual(leftOut[past.Quake])).LeftOut()}"
        );
        var timed = rows.FindAll(row => row.Past.Onset.SSeconds is not null)
            .ConvertAll(row =>
                row.Past.Onset.SSeconds.GetValueOrDefault()
                - TravelTimes.SSeconds(row.Past.Quake.DepthKm, row.Past.EpicentralKm)
                + TravelTimes.PSeconds(row.Past.Quake.DepthKm, row.Past.EpicentralKm)
            );
        Console.WriteLine($"S wave: noticed in {timed.Count}, within 2 s in {timed.Count(late => Abs(late) <= 2)}");
        var degrees = rows.ConvertAll(row =>
            new LocalMap(row.Past.Station.Place).Of(row.Past.Quake.Epicentre) is var to
                ? double.RadiansToDegrees(
                    Abs(
                        IEEERemainder(
                            row.Past.Onset.BackAzimuth.GetValueOrDefault() - Atan2(to.EastKm, to.NorthKm),
                            Tau
                        )
                    )
                )
                : 0
        );
        Console.WriteLine(
            $"back azimuth: median error {Quantile(degrees, 0.5):F0} degrees, "
                + $"over 135 in {degrees.Count(error => error > 135)}"
        );
    }

    // Of several earthquakes listed, the one that most stations agree on 10 s after its detection is scored.
    private static Error?[] Play(PlayedQuake quake)
    {
        var updates = new List<(int Seconds, SourceEstimate Estimate)>();
        foreach (
            var update in NetworkPlayback
                .EachSecond(quake.Records, quake.Network())
                .Where(update => Moments.Contains(update.Seconds))
        )
        {
            updates.Add(update);
            if (update.Seconds == Moments[^1] && update.Estimate.Stations >= Quake.ConfirmedStations)
            {
                break;
            }
        }

        var id =
            updates.Count == 0
                ? 0
                : updates.MaxBy(update => (update.Estimate.Stations, update.Estimate.Magnitude)).Estimate.Id;
        return Array.ConvertAll(Moments, moment =>
            updates.Find(update => update.Seconds == moment && update.Estimate.Id == id).Estimate is { } estimate
                ? new Error(
                    estimate.Epicentre.DistanceKm(quake.Truth.Epicentre),
                    estimate.Magnitude.GetValueOrDefault() - quake.Truth.Magnitude,
                    estimate
                )
                : null
        );
    }

    private static List<Error?[]> Summarise(string title, IEnumerable<PlayedQuake> quakes)
    {
        List<Error?[]> plays = [.. quakes.Select(Play)];
        Console.WriteLine($"\n{title}");
        for (var i = 0; i < Moments.Length; i++)
        {
            if (plays.Select(play => play[i]).OfType<Error>().ToList() is [_, ..] errors)
            {
                // csharpier-ignore
                Console.WriteLine(
                    $"{Moments[i],2} s: {errors.Count} of {plays.Count} answered; median "
                        + $"{Quantile(errors.Select(error => error.Km), 0.5):F1} km, "
                        + $"worst {errors.Max(error => error.Km):F1} km, "
                        + "median magnitude error "
                        + $"{Quantile(errors.Select(error => Abs(error.Magnitude)), 0.5):F2}; within the stated "
                        + $"radius {errors.Count(error => error.Km <= error.Estimate.UncertaintyKm)}, "
                        + $"twice it {errors.Count(error => error.Km <= 2 * error.Estimate.UncertaintyKm)}, "
                        + "the stated magnitudes "
                        + $"{errors.Count(error => Abs(error.Magnitude) <= error.Estimate.MagnitudeUncertainty)}"
                );
            }
        }

        return plays;
    }

    private static double Quantile(IEnumerable<double> values, double share) =>
        MathNet.Numerics.Statistics.Statistics.Quantile(values, share);

    private sealed record Error(double Km, double Magnitude, SourceEstimate Estimate);
}
