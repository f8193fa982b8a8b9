using TResq.Protection.Waveforms;

namespace TResq.Benchmarks.Rule;

/// <summary><c>fit RECORDS [WEIGHT]</c>: fits the adaptive rule, and scores it on earthquakes that were left out of the fit.</summary>
internal static class RuleFit
{
    // A missed 1 s warning costs this many needless stops, and a missed 3 s warning a little.
    private const double DefaultWeight = 3, ThreeSecondWeight = 0.15;
    private const double Softness = 0.08;
    private const int Steps = 60;

    // A neutral start, so that a left-out earthquake has no say through it.
    private static readonly double[] Start = [2.4, 0.3, 0.6, 0.4, -0.4, 0.8, 0.3, 0.2, 0.4, 0.1, 0];

    public static void Run(string[] arguments)
    {
        var weight = arguments.Length > 1 ? double.Parse(arguments[1], System.Globalization.CultureInfo.InvariantCulture) : DefaultWeight;
        List<Course> courses = [.. RecordSet.Read(arguments[0]).AsParallel().AsOrdered().SelectMany(Course.Of)];
        Console.WriteLine("Failures, as needless stops / missed 1 s warnings / missed 3 s warnings:");
        Report("shipped", [(courses, AdaptiveRule.Fitted)]);
        var fitted = Fit(courses, weight);
        Report("refitted", [(courses, fitted)]);
        Console.WriteLine(fitted);

        // The two earthquakes with the most cases are a fold each, and the others make two more.
        var ranks = courses.GroupBy(course => course.Earthquake).OrderByDescending(group => group.Sum(course => course.Cases.Count(one => one.Aim != Aim.Quiet))).Index().ToDictionary(group => group.Item.Key, group => group.Index);
        var folds = courses.ToLookup(course => ranks[course.Earthquake] is var rank && rank < 2 ? rank : 2 + rank % 2);
        Report("left out", [.. folds.AsParallel().Select(fold => (fold.ToList(), Fit([.. folds.Where(other => other.Key != fold.Key).SelectMany(other => other)], weight)))]);
    }

    private static AdaptiveRule RuleOf(double[] p) => new(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10]);

    // Adam on a smoothed count of failures, by forward differences.
    private static AdaptiveRule Fit(List<Course> courses, double weight)
    {
        double Loss(double[] point, double softness)
        {
            var (sum, rule) = (0.0, RuleOf(point));
            courses.ForEach(course => course.Try(rule, (one, error) => sum += one.Aim switch { Aim.Quiet => 1, Aim.OneSecond => weight, _ => ThreeSecondWeight } / (1 + Math.Exp(-error / softness))));
            return sum;
        }

        var (p, mean, square) = ((double[])[.. Start], new double[Start.Length], new double[Start.Length]);
        for (var step = 0; step < Steps; step++)
        {
            var (softness, rate) = (Softness * (2 - (double)step / Steps), 0.06 * (1.05 - (double)step / Steps));
            var here = Loss(p, softness);
            var slopes = p.Select((_, i) => (Loss([.. p.Select((value, j) => i == j ? value + 0.002 : value)], softness) - here) / 0.002).ToArray();
            for (var i = 0; i < p.Length; i++)
            {
                (mean[i], square[i]) = (0.8 * mean[i] + 0.2 * slopes[i], 0.95 * square[i] + 0.05 * slopes[i] * slopes[i]);
                p[i] -= rate * mean[i] / (Math.Sqrt(square[i] / (1 - Math.Pow(0.95, step + 1))) + 1e-9);
            }
        }

        return RuleOf([.. p.Select(value => Math.Round(value, 2))]);
    }

    private static void Report(string name, List<(List<Course> Courses, AdaptiveRule Rule)> parts)
    {
        int[] all = new int[3], scored = new int[3];
        parts.ForEach(part => part.Courses.ForEach(course => course.Try(part.Rule, (one, error) =>
        {
            all[(int)one.Aim] += error > 0 ? 1 : 0;
            scored[(int)one.Aim] += error > 0 && one.IsScored ? 1 : 0;
        })));
        Console.WriteLine($"{name,-10} 7 floors and 17 limits: {string.Join(" / ", all)}    3 floors and 4 limits: {string.Join(" / ", scored)}");
    }
}
