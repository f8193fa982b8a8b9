namespace TResq.Benchmarks.Fitting;

/// <summary>Seeded draws.</summary>
internal sealed class Chance(int seed)
{
    private readonly Random _random = new(seed);

    public bool Of(double probability) => _random.NextDouble() < probability;

    public double Between(double least, double most) => least + (most - least) * _random.NextDouble();

    /// <summary>Even in the logarithm.</summary>
    public double Scale(double least, double most) => least * Math.Pow(most / least, _random.NextDouble());

    /// <summary>Near enough to a standard normal, and quick: the sum of four even draws.</summary>
    public double Normal() =>
        (_random.NextDouble() + _random.NextDouble() + _random.NextDouble() + _random.NextDouble() - 2) * Math.Sqrt(3);

    public void Shuffle<T>(T[] items) => _random.Shuffle(items);
}
