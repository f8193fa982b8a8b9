using System.Numerics;
using System.Runtime.CompilerServices;

namespace TResq.Prediction.Rules;

/// <summary>
/// A small network with one hidden layer. It reads the signs of the shaking, and gives for each <see cref="Horizon"/>
/// the logarithm of a ratio: the level to stop at, over what is measured now. benchmarks/Fitting/README.md has the
/// method.
/// </summary>
/// <param name="Signs">The names of its inputs, in order.</param>
/// <param name="Means">Of each sign in the fit.</param>
/// <param name="Spreads">The standard deviation of each sign in the fit.</param>
/// <param name="HiddenWeights">A row of <see cref="Units"/> for each sign, and a last row of biases.</param>
/// <param name="OutputWeights">A row of <see cref="Units"/> for each horizon.</param>
/// <param name="OutputBiases">One for each horizon.</param>
public sealed record LearnedRule(
    string[] Signs,
    float[] Means,
    float[] Spreads,
    float[] HiddenWeights,
    float[] OutputWeights,
    float[] OutputBiases
)
{
    public const int Units = 32;

    // The records say nothing of signs that lie further out than this many deviations.
    private const float FurthestSign = 4;
    private const float StepRounding = 0.1f;

    /// <summary>It allocates nothing. The signs are overwritten.</summary>
    public void Predict(Span<float> signs, Span<float> logRatios)
    {
        Span<float> units = stackalloc float[Units];
        Standardize(signs);
        Activate(signs, units);
        Sum(units, logRatios);
        Accumulate(logRatios);
    }

    public void Standardize(Span<float> signs)
    {
        for (var i = 0; i < signs.Length; i++)
        {
            var deviations = (signs[i] - Means[i]) / Spreads[i];
            signs[i] = float.IsNaN(deviations) ? 0 : Math.Clamp(deviations, -FurthestSign, FurthestSign);
        }
    }

    /// <summary>Each unit is x / √(1 + x²) of a weighted sum, so no sign can drive the ratio without bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Activate(ReadOnlySpan<float> standardSigns, Span<float> units)
    {
        var width = Vector<float>.Count;
        for (var first = 0; first < Units; first += 2 * width)
        {
            var left = new Vector<float>(HiddenWeights, standardSigns.Length * Units + first);
            var right = new Vector<float>(HiddenWeights, standardSigns.Length * Units + first + width);
            for (var i = 0; i < standardSigns.Length; i++)
            {
                left += standardSigns[i] * new Vector<float>(HiddenWeights, i * Units + first);
                right += standardSigns[i] * new Vector<float>(HiddenWeights, i * Units + first + width);
            }

            (left / Vector.SquareRoot(Vector<float>.One + left * left)).CopyTo(units[first..]);
            (right / Vector.SquareRoot(Vector<float>.One + right * right)).CopyTo(units[(first + width)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ReadOnlySpan<float> units, Span<float> outputs)
    {
        for (var horizon = 0; horizon < Horizon.Count; horizon++)
        {
            var sum = Vector<float>.Zero;
            for (var first = 0; first < Units; first += Vector<float>.Count)
            {
                sum += new Vector<float>(units[first..]) * new Vector<float>(OutputWeights, horizon * Units + first);
            }

            outputs[horizon] = OutputBiases[horizon] + Vector.Sum(sum);
        }
    }

    /// <summary>
    /// Each later output becomes a step up from the one before, so a slower tool is never stopped later.
    /// </summary>
    public static void Accumulate(Span<float> outputs)
    {
        for (var horizon = 1; horizon < Horizon.Count; horizon++)
        {
            var step = outputs[horizon];
            outputs[horizon] = outputs[horizon - 1] + (step + MathF.Sqrt(step * step + StepRounding)) / 2;
        }
    }

    /// <summary>The slope of a step in <see cref="Accumulate"/>, for the fit.</summary>
    public static float StepSlope(float step) => (1 + step / MathF.Sqrt(step * step + StepRounding)) / 2;
}
