using System.Numerics;

namespace TResq.Benchmarks.Fitting;

/// <summary>
/// Kingma and Ba's optimiser for one array of weights, with Loshchilov and Hutter's decay toward zero.
/// </summary>
internal sealed class Adam(float[] weights, float decay)
{
    private const float Momentum = 0.9f;
    private const float Memory = 0.995f;

    private readonly float[] _mean = new float[weights.Length];
    private readonly float[] _square = new float[weights.Length];
    private int _steps;

    /// <summary>The loss's slope, summed since the last update.</summary>
    public float[] Slope { get; } = new float[weights.Length];

    /// <summary>The length must be a whole number of vectors.</summary>
    public static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float factor)
    {
        for (var i = 0; i < sums.Length; i += Vector<float>.Count)
        {
            (new Vector<float>(sums[i..]) + factor * new Vector<float>(values[i..])).CopyTo(sums[i..]);
        }
    }

    public void Update(float rate)
    {
        _steps++;
        var meanShare = 1 - MathF.Pow(Momentum, _steps);
        var squareShare = 1 - MathF.Pow(Memory, _steps);
        for (var i = 0; i < weights.Length; i++)
        {
            _mean[i] = float.Lerp(Slope[i], _mean[i], Momentum);
            _square[i] = float.Lerp(Slope[i] * Slope[i], _square[i], Memory);
            weights[i] -=
                rate * (_mean[i] / meanShare / (MathF.Sqrt(_square[i] / squareShare) + 1e-6f) + decay * weights[i]);
        }

        Array.Clear(Slope);
    }
}
