using TResq.Prediction.Rules;

namespace TResq.Benchmarks.Fitting;

internal enum Failure
{
    /// <summary>A stop, though the floor stayed under half the limit.</summary>
    Needless,

    /// <summary>Not safe in time, though a stop at the first sign would have been.</summary>
    Short,

    /// <summary>No stop before the floor reached the limit.</summary>
    Late,
}

/// <summary>
/// One way to fail: the level of a horizon has, or has not, reached a limit within the first <paramref name="Frames"/>.
/// </summary>
internal readonly record struct Case(Failure Failure, int Horizon, int Frames, float LogLimit, float Weight);

/// <summary>One floor through one scene, as the live code saw it. What the plain guard settles is left out.</summary>
/// <param name="Shaking">The record.</param>
/// <param name="Signs">A row for each frame at which the rule was asked.</param>
/// <param name="LogBases">For each frame, the logarithm of what the rule's ratio multiplies.</param>
/// <param name="Cases">In the order of their frames.</param>
internal sealed record Course(Shaking Shaking, float[] Signs, float[] LogBases, Case[] Cases);

/// <summary>Collects a <see cref="Course"/> sample by sample.</summary>
internal sealed class CourseRecorder(int signCount, int samples)
{
    private readonly List<float> _signs = [];
    private readonly List<float> _logBases = [];
    private readonly List<int> _frameSamples = [];
    private readonly double[] _guardPeaks = new double[samples];

    public float[] Row { get; } = new float[signCount];

    public void Guard(int sample, double gal) =>
        _guardPeaks[sample] = Math.Max(gal, sample > 0 ? _guardPeaks[sample - 1] : 0);

    /// <summary>Keeps what was written to <see cref="Row"/>.</summary>
    public void Frame(int sample, double baseGal)
    {
        _signs.AddRange(Row);
        _logBases.Add((float)Math.Log(baseGal));
        _frameSamples.Add(sample);
    }

    /// <summary>Sets the cases for limits from 25 to 8,000 gal, of which 50 to 400 gal weigh most.</summary>
    public Course Finish(Shaking shaking, Scene scene, int floor, int delaySamples, Chance chance)
    {
        List<Case> cases = [];
        var truth = scene.TruePeaks[floor];
        for (var limit = 25 * chance.Scale(1, Math.Sqrt(2)); limit < 8000; limit *= Math.Sqrt(2))
        {
            var weight = limit is > 35 and < 560 ? 1f : 0.35f;
            var reached = truth[^1] >= limit ? Array.FindIndex(truth, peak => peak >= limit) : -1;
            for (var horizon = 0; horizon < Horizon.Count; horizon++)
            {
                void Need(Failure failure, int by)
                {
                    var frames = _frameSamples.BinarySearch(by - delaySamples) is var at && at < 0 ? ~at : at + 1;
                    if (by < delaySamples || _guardPeaks[by - delaySamples] < limit)
                    {
                        cases.Add(new(failure, horizon, frames, (float)Math.Log(limit), weight));
                    }
                }

                var safeBy = reached - (int)(Horizon.Seconds[horizon] * Shaking.RateHz);
                if (reached >= 0)
                {
                    Need(Failure.Late, reached);
                }

                if (reached >= 0 && safeBy >= scene.FirstSign)
                {
                    Need(Failure.Short, safeBy);
                }

                if (truth[^1] < limit / 2 && truth[^1] > limit / 100 && _guardPeaks[^1] < limit)
                {
                    cases.Add(new(Failure.Needless, horizon, _frameSamples.Count, (float)Math.Log(limit), weight));
                }
            }
        }

        return new(
            shaking,
            [.. _signs],
            [.. _logBases],
            [.. cases.Where(one => one.Frames > 0).OrderBy(one => one.Frames)]
        );
    }
}
