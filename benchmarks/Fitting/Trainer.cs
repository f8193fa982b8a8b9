using System.Runtime.CompilerServices;
using TResq.Prediction.Rules;

namespace TResq.Benchmarks.Fitting;

/// <summary>
/// Fits a rule to the loss itself: a smoothed, weighted count of needless, short and late stops. A stop comes when
/// the rule's level first reaches a limit, so each case teaches only the frame at which the level was highest.
/// </summary>
internal sealed class Trainer
{
    private const int Units = LearnedRule.Units;
    private const int Batch = 48;
    private const int Steps = 5000;
    private const float FirstRate = 0.01f;
    private const float Decay = 0.1f;
    private const float ShiftDeviations = 0.22f;

    // The width of the smoothing, in the logarithm of the level. It narrows as the fit goes on.
    private const float FirstSoftness = 0.35f;
    private const float LastSoftness = 0.1f;

    // In the order of the failures. A late stop weighs more here than in the score, since it is too rare to fit
    // closely.
    private static readonly float[] Costs = [1, 4, 25];

    private readonly LearnedRule _rule;
    private readonly Adam _hidden;
    private readonly Adam _output;
    private readonly Adam _biases;
    private readonly float[] _units = new float[Units];
    private readonly float[] _outputs = new float[Horizon.Count];
    private readonly float[] _peaks = new float[Horizon.Count];
    private readonly float[] _signs;
    private readonly float[] _shifts;
    private readonly int[] _peakFrames = new int[Horizon.Count];

    private Trainer(LearnedRule rule)
    {
        _rule = rule;
        _signs = new float[rule.Signs.Length];
        _shifts = new float[rule.Signs.Length];
        _hidden = new(rule.HiddenWeights, Decay);
        _output = new(rule.OutputWeights, Decay);
        _biases = new(rule.OutputBiases, 0);
    }

    /// <summary>
    /// A rule with no weights yet, whose means and spreads are the courses'. It standardizes their signs in place.
    /// </summary>
    public static LearnedRule Prepare(string[] signs, List<Course> courses)
    {
        var sums = new double[signs.Length];
        var squares = new double[signs.Length];
        var rows = 0L;
        foreach (var course in courses)
        {
            rows += course.LogBases.Length;
            for (var i = 0; i < course.Signs.Length; i++)
            {
                sums[i % signs.Length] += course.Signs[i];
                squares[i % signs.Length] += course.Signs[i] * course.Signs[i];
            }
        }

        float[] means = [.. sums.Select(sum => Rounded(sum / rows))];
        float[] spreads =
        [
            .. squares.Select((square, i) => Rounded(Math.Max(0.3, Math.Sqrt(square / rows - means[i] * means[i])))),
        ];
        var blank = new LearnedRule(signs, means, spreads, [], [], []);
        foreach (var course in courses)
        {
            for (var first = 0; first < course.Signs.Length; first += signs.Length)
            {
                blank.Standardize(course.Signs.AsSpan(first, signs.Length));
            }
        }

        return blank;
    }

    public static LearnedRule Fit(LearnedRule blank, Course[] courses, float firstLogRatio)
    {
        var chance = new Chance(1);
        float[] Draw(int count, double size) =>
            [.. Enumerable.Range(0, count).Select(_ => (float)(size * chance.Normal()))];
        var rule = blank with
        {
            HiddenWeights = Draw((blank.Signs.Length + 1) * Units, 0.1),
            OutputWeights = Draw(Horizon.Count * Units, 0.02),
            OutputBiases = [firstLogRatio, 0.3f, 0.3f],
        };
        var trainer = new Trainer(rule);
        for (var (step, next) = (0, 0); step < Steps; step++)
        {
            var done = (float)step / Steps;
            var softness = float.Lerp(FirstSoftness, LastSoftness, done);
            for (var i = 0; i < Batch; i++, next = (next + 1) % courses.Length)
            {
                if (next == 0)
                {
                    chance.Shuffle(courses);
                }

                trainer.Shift(chance);
                trainer.Try(courses[next], softness);
            }

            trainer.Update(FirstRate * Math.Min(1, 20 * done + 0.05f) * (1 - done));
        }

        return rule with
        {
            HiddenWeights = Rounded(rule.HiddenWeights),
            OutputWeights = Rounded(rule.OutputWeights),
            OutputBiases = Rounded(rule.OutputBiases),
        };
    }

    private static float Rounded(double value) => (float)Math.Round(value, 4);

    private static float[] Rounded(float[] values) => Array.ConvertAll(values, value => Rounded(value));

    // Each course is seen with its signs a little shifted, so that the rule cannot learn single records by heart.
    private void Shift(Chance chance)
    {
        for (var i = 0; i < _shifts.Length; i++)
        {
            _shifts[i] = (float)(ShiftDeviations * chance.Normal());
        }
    }

    private void Update(float rate)
    {
        _hidden.Update(rate);
        _output.Update(rate);
        _biases.Update(rate);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Try(Course course, float softness)
    {
        Array.Fill(_peaks, float.NegativeInfinity);
        var frame = 0;
        foreach (var one in course.Cases)
        {
            for (; frame < one.Frames; frame++)
            {
                Forward(course, frame);
                LearnedRule.Accumulate(_outputs);
                for (var horizon = 0; horizon < Horizon.Count; horizon++)
                {
                    if (_outputs[horizon] + course.LogBases[frame] is var level && level > _peaks[horizon])
                    {
                        _peaks[horizon] = level;
                        _peakFrames[horizon] = frame;
                    }
                }
            }

            var side = one.Failure == Failure.Needless ? 1 : -1;
            var error = side * (_peaks[one.Horizon] - one.LogLimit);
            if (Math.Abs(error) < 6 * softness)
            {
                var failing = 1 / (1 + MathF.Exp(-error / softness));
                Learn(
                    course,
                    _peakFrames[one.Horizon],
                    one.Horizon,
                    side * Costs[(int)one.Failure] * one.Weight * failing * (1 - failing) / softness
                );
            }
        }
    }

    private ReadOnlySpan<float> Forward(Course course, int frame)
    {
        var signs = course.Signs.AsSpan(frame * _signs.Length, _signs.Length);
        for (var i = 0; i < signs.Length; i++)
        {
            _signs[i] = signs[i] + _shifts[i];
        }

        _rule.Activate(_signs, _units);
        _rule.Sum(_units, _outputs);
        return _signs;
    }

    // Back-propagation of one case's pull on the level of one horizon.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(Course course, int frame, int lastHorizon, float pull)
    {
        var signs = Forward(course, frame);
        Span<float> unitPulls = stackalloc float[Units];
        for (var horizon = 0; horizon <= lastHorizon; horizon++)
        {
            var own = pull * (horizon == 0 ? 1 : LearnedRule.StepSlope(_outputs[horizon]));
            _biases.Slope[horizon] += own;
            Adam.AddScaled(_output.Slope.AsSpan(horizon * Units, Units), _units, own);
            Adam.AddScaled(unitPulls, _rule.OutputWeights.AsSpan(horizon * Units, Units), own);
        }

        for (var unit = 0; unit < Units; unit++)
        {
            var rest = 1 - _units[unit] * _units[unit];
            unitPulls[unit] *= rest * MathF.Sqrt(Math.Max(rest, 0));
        }

        for (var i = 0; i <= signs.Length; i++)
        {
            Adam.AddScaled(_hidden.Slope.AsSpan(i * Units, Units), unitPulls, i < signs.Length ? signs[i] : 1);
        }
    }
}
