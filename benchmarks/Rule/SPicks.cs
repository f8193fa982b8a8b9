using TResq.Seismology;
using TResq.Seismology.Measures;
using TResq.Seismometers.Records;

namespace TResq.Benchmarks.Rule;

/// <summary>
/// <c>s-picks RECORDS</c>: the picked time from P to S, against the travel times from the source in each record's
/// header.
/// </summary>
internal static class SPicks
{
    private const double LeastGal = 3;
    private const double WithinSeconds = 1.5;
    private const double WithinShare = 0.15;

    public static void Run(string[] arguments)
    {
        foreach (
            var (verdict, count) in RecordSet
                .Read(arguments[0])
                .Select(Judge)
                .CountBy(verdict => verdict)
                .OrderByDescending(pair => pair.Value)
        )
        {
            // csharpier-ignore
            Console.WriteLine($"{count,5} {verdict}");
        }
    }

    private static string Judge(QuakeRecord record)
    {
        if (record is not { Header: { } source, Place: { } place, Motion: var motion })
        {
            return "left out: no source";
        }

        var pPicker = new PPicker(motion.RateHz);
        var sPicker = new SPicker(motion.RateHz);
        var offsets = new OffsetRemover[] { new(motion.RateHz), new(motion.RateHz), new(motion.RateHz) };
        var p = double.NaN;
        var s = double.PositiveInfinity;
        var peakAt = 0.0;
        var peakGal = 0.0;
        for (var i = 0; i < motion.Length; i++)
        {
            var north = offsets[0].Step(motion.North[i]);
            var east = offsets[1].Step(motion.East[i]);
            var up = offsets[2].Step(motion.Up[i]);
            var seconds = i / motion.RateHz;
            if (pPicker.Step(north, east, up) && double.IsNaN(p))
            {
                p = seconds;
                sPicker.Begin();
            }

            s = sPicker.Step(north, east, up) ? seconds : s;
            (peakAt, peakGal) =
                double.Hypot(north, east) > peakGal ? (seconds, double.Hypot(north, east)) : (peakAt, peakGal);
        }

        var km = source.Epicentre.DistanceKm(place);
        var lag = TravelTimes.SSeconds(source.DepthKm, km) - TravelTimes.PSeconds(source.DepthKm, km);
        return peakGal < LeastGal ? $"left out: under {LeastGal} gal"
            : peakAt - p - lag is not (> -2 and < 15)
                ? "left out: the peak is not in the S wave, so the record may begin after the P wave"
            : Math.Abs(s - p - lag) <= Math.Max(WithinSeconds, WithinShare * lag)
                ? $"within {WithinSeconds} s or {WithinShare:P0}"
            : s - p < lag ? "early"
            : "late or never";
    }
}
