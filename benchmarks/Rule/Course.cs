using TResq.Protection.OnSite;
using TResq.Protection.Predicting;
using TResq.Protection.Replaying;
using TResq.Protection.Waveforms;
using TResq.Seismology.Measures;
using TResq.Seismometers.Records;

namespace TResq.Benchmarks.Rule;

internal enum Aim
{
    /// <summary>The floor stayed under half the limit, so no stop should come.</summary>
    Quiet,
    OneSecond,
    ThreeSeconds,
}

/// <summary>One thing that the rule should get right: whether its prediction has reached a limit within the first <paramref name="Frames"/>.</summary>
internal readonly record struct Case(Aim Aim, int Frames, double LogLimit, bool IsScored);

/// <summary>One floor through one record, as the live code saw it. Cases that the fixed guards settle are counted and left out.</summary>
internal sealed record Course(string Earthquake, bool IsNoisy, FloorSigns[] Frames, Case[] Cases, Case[] Lost)
{
    private const double FramesPerSecond = 25;
    private static readonly double[] Periods = [0.1, 0.15, 0.22, 0.3, 0.42, 0.6, 1.2];

    public static IEnumerable<Course> Of(QuakeRecord record, bool noisy)
    {
        var (motion, plant) = (noisy ? RecordSet.Noisy(record.Motion) : record.Motion, RecordSet.PlantOf(Periods, [100]));
        var (meters, levels, offsets) = (new WaveformMeters(motion.RateHz), new double[Level.Count(Periods.Length)], new OffsetRemover[] { new(motion.RateHz), new(motion.RateHz), new(motion.RateHz) });
        meters.Adopt(new PlantModel(plant));
        var seen = Periods.Select(_ => (Frames: new List<(int Sample, FloorSigns Signs)>(), Guard: new double[motion.Length + 1])).ToArray();
        for (var i = 0; i < motion.Length; i++)
        {
            meters.Step(offsets[0].Step(motion.North[i]), offsets[1].Step(motion.East[i]), offsets[2].Step(motion.Up[i]), levels);
            foreach (var (floor, (frames, guard)) in meters.Floors.Zip(seen))
            {
                guard[i + 1] = Math.Max(guard[i], Math.Max(floor.NearGal, FloorFollower.NextSwing * floor.Gal));
                if (i % (int)(motion.RateHz / FramesPerSecond) == 0 && floor.Signs is { } signs)
                {
                    frames.Add((i, signs));
                }
            }
        }

        return plant.Floors.Zip(seen, (floor, course) => Judge(record, noisy, floor.Oscillator!.Period, new(floor, record.Motion), course.Frames, course.Guard)).Where(course => course.Cases.Length + course.Lost.Length > 0);
    }

    private static Course Judge(QuakeRecord record, bool noisy, double period, FloorTruth truth, List<(int Sample, FloorSigns Signs)> frames, double[] guard)
    {
        List<Case> cases = [], lost = [];
        for (var step = -2; step <= 14; step++)
        {
            var limit = 50 * Math.Pow(2, step / 4.0) * (period < 1 ? 1 : 0.4);
            var scored = step is 0 or 4 or 8 or 12 && period is 0.15 or 0.3 or 0.6;
            if (truth.ReachedSeconds(limit) is { } reached)
            {
                foreach (var (aim, seconds) in new[] { (Aim.OneSecond, 1), (Aim.ThreeSeconds, 3) })
                {
                    var by = (int)Math.Round((reached - seconds) * record.Motion.RateHz);
                    if (by < 0 || guard[by + 1] < limit)
                    {
                        cases.Add(new(aim, frames.Count(frame => frame.Sample <= by), Math.Log(limit), scored));
                    }
                }
            }
            else if (truth.PeakGal < limit / 2 && truth.PeakGal > limit / 50)
            {
                (guard[^1] >= limit ? lost : cases).Add(new(Aim.Quiet, frames.Count, Math.Log(limit), scored));
            }
        }

        return new($"{record.Header?.Origin:yyyyMMddHH}", noisy, [.. frames.Select(frame => frame.Signs)], [.. cases.OrderBy(one => one.Frames)], [.. lost]);
    }

    /// <summary>Calls back with how far each case is on the wrong side of its limit, in logarithms, and the frame that decided it or -1.</summary>
    public void Try(AdaptiveRule rule, Action<Case, double, int> error)
    {
        var (frame, peak, peakFrame) = (0, -9.0, -1);
        foreach (var one in Cases)
        {
            for (; frame < one.Frames; frame++)
            {
                if (rule.LogGal(Frames[frame]) is var value && value > peak)
                {
                    (peak, peakFrame) = (value, frame);
                }
            }

            error(one, one.Aim == Aim.Quiet ? peak - one.LogLimit : one.LogLimit - peak, peakFrame);
        }

        Array.ForEach(Lost, one => error(one, 9, -1));
    }
}
