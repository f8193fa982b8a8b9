using MathNet.Numerics.LinearAlgebra;
using TResq.Protection.Waveforms;

namespace TResq.Benchmarks.Rule;

/// <summary><c>fit RECORDS [WEIGHT]</c>: fits the adaptive rule, and scores it on stations and earthquakes that were left out of the fit.</summary>
internal static class RuleFit
{
    // A missed 1 s warning costs this many needless stops, and a missed 3 s warning a little.
    private const double DefaultWeight = 4, ThreeSecondWeight = 0.15;

    // Each record counts again, for less, with a cheap sensor's noise on it.
    private const double NoisyWeight = 0.4;
    private const double FirstSoftness = 0.25, LastSoftness = 0.12, FirstStride = 0.12, Ridge = 5, Nudge = 1e-4;
    private const int Steps = 150;

    // A neutral start, so that what is left out has no say through it.
    private static readonly double[] Start = [2, 0.5, 0, 0, 0, 0, -0.8, 0.8, 0.4, 0, 0];

    public static void Run(string[] arguments)
    {
        var weight = arguments.Length > 1 ? double.Parse(arguments[1], System.Globalization.CultureInfo.InvariantCulture) : DefaultWeight;
        List<List<Course>> records = [.. RecordSet.Read(arguments[0]).AsParallel().AsOrdered().Select(record => Course.Of(record, noisy: false).Concat(Course.Of(record, noisy: true)).ToList())];
        List<Course> courses = [.. records.SelectMany(record => record)];
        Console.WriteLine("Failures, as needless stops / missed 1 s warnings / missed 3 s warnings:");
        Report("shipped", [(courses, AdaptiveRule.Fitted)]);
        var fitted = Fit(courses, weight);
        Report("refitted", [(courses, fitted)]);
        Console.WriteLine(fitted);

        void LeaveOut(string name, ILookup<int, Course> folds) =>
            Report(name, [.. folds.AsParallel().Select(fold => (fold.ToList(), Fit([.. folds.Where(other => other.Key != fold.Key).SelectMany(other => other)], weight)))]);
        LeaveOut("stations left out", records.SelectMany((record, i) => record.Select(course => (Fold: i % 4, Course: course))).ToLookup(one => one.Fold, one => one.Course));

        // The two earthquakes with the most cases are a fold each, and the others make two more.
        var ranks = courses.GroupBy(course => course.Earthquake).OrderByDescending(group => group.Sum(course => course.Cases.Count(one => one.Aim != Aim.Quiet))).Index().ToDictionary(group => group.Item.Key, group => group.Index);
        LeaveOut("earthquakes left out", courses.ToLookup(course => ranks[course.Earthquake] is var rank && rank < 2 ? rank : 2 + rank % 2));
    }

    private static AdaptiveRule RuleOf(Vector<double> p) => new(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10]);

    // Natural-gradient descent on a smoothed count of failures. A stride is the rms by which the close predictions move.
    private static AdaptiveRule Fit(List<Course> courses, double weight)
    {
        var (p, momentum) = (Vector<double>.Build.DenseOfArray(Start), Vector<double>.Build.Dense(Start.Length));
        for (var step = 0; step < Steps; step++)
        {
            var done = (double)step / Steps;
            var (slope, spread) = Slope(courses, p, weight, FirstSoftness * Math.Pow(LastSoftness / FirstSoftness, done));
            momentum = 0.7 * momentum + 0.3 * slope;
            var direction = spread.Solve(momentum);
            p -= FirstStride * Math.Pow(1.02 - done, 2) / Math.Sqrt(direction * momentum) * direction;
        }

        return RuleOf(p.Map(value => Math.Round(value, 2)));
    }

    private static (Vector<double> Slope, Matrix<double> Spread) Slope(List<Course> courses, Vector<double> p, double weight, double softness)
    {
        var (rule, nudged) = (RuleOf(p), p.Select((_, i) => RuleOf(p.MapIndexed((j, value) => i == j ? value + Nudge : value))).ToArray());
        var (slope, spread, sum) = (new double[p.Count], new double[p.Count, p.Count], 0.0);
        courses.ForEach(course => course.Try(rule, (one, error, frame) =>
        {
            if (frame < 0 || Math.Abs(error) > 8 * softness)
            {
                return;
            }

            var (signs, failing) = (course.Frames[frame], 1 / (1 + Math.Exp(-error / softness)));
            var pull = one.Aim switch { Aim.Quiet => 1, Aim.OneSecond => -weight, _ => -ThreeSecondWeight } * (course.IsNoisy ? NoisyWeight : 1) * failing * (1 - failing) / softness;
            var moves = Array.ConvertAll(nudged, other => (other.LogGal(signs) - rule.LogGal(signs)) / Nudge);
            sum += Math.Abs(pull);
            for (var i = 0; i < moves.Length; i++)
            {
                slope[i] += pull * moves[i];
                for (var j = 0; j < moves.Length; j++)
                {
                    spread[i, j] += Math.Abs(pull) * moves[i] * moves[j];
                }
            }
        }));
        return (Vector<double>.Build.DenseOfArray(slope) + 2 * Ridge * p, Matrix<double>.Build.DenseOfArray(spread) / sum + 0.01 * Matrix<double>.Build.DenseIdentity(p.Count));
    }

    private static void Report(string name, List<(List<Course> Courses, AdaptiveRule Rule)> parts)
    {
        int[] all = new int[3], scored = new int[3];
        parts.ForEach(part => part.Courses.FindAll(course => !course.IsNoisy).ForEach(course => course.Try(part.Rule, (one, error, _) =>
        {
            all[(int)one.Aim] += error > 0 ? 1 : 0;
            scored[(int)one.Aim] += error > 0 && one.IsScored ? 1 : 0;
        })));
        Console.WriteLine($"{name,-21} 7 floors and 17 limits: {string.Join(" / ", all)}    3 floors and 4 limits: {string.Join(" / ", scored)}");
    }
}
