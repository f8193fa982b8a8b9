using static System.Math;

namespace TResq.Seismology.Locating;

/// <summary>A trial hypocentre, and how the last evidence weighed it.</summary>
internal readonly record struct Particle(Spot Spot, double LogDensity, double Origin);

/// <summary>A resample-move particle filter over hypocentres (Gilks and Berzuini 2001).</summary>
internal sealed class ParticleCloud
{
    private const int Count = 400;
    private const int Moves = 3;

    private readonly Random _random;
    private readonly Particle[] _particles = new Particle[Count];
    private readonly Particle[] _spare = new Particle[Count];

    public ParticleCloud(int seed)
    {
        _random = new(seed);
        for (var i = 0; i < Count; i++)
        {
            // Even in log distance, and exponential in depth. The first weighing turns that into the prior.
            var km = 30 * Sqrt(Pow(1 + Pow(Evidence.FarthestKm / 30, 2), _random.NextDouble()) - 1);
            var bearing = Tau * _random.NextDouble();
            var spot = new Spot(
                km * Sin(bearing),
                km * Cos(bearing),
                Min(-40 * Log(1 - _random.NextDouble()), Evidence.DeepestKm)
            );
            _particles[i] = new(spot, -Log(km * km + 30 * 30) - spot.DepthKm / 40, 0);
        }
    }

    /// <summary>All of equal weight.</summary>
    public ReadOnlySpan<Particle> Particles => _particles;

    public void Follow(Evidence evidence)
    {
        Resample(evidence);
        for (var move = 0; move < Moves * Count; move++)
        {
            ref var particle = ref _particles[move % Count];
            var spot = Proposal(particle.Spot);
            var (logDensity, origin) = evidence.Weigh(spot);
            if (logDensity - particle.LogDensity > Log(1 - _random.NextDouble()))
            {
                particle = new(spot, logDensity, origin);
            }
        }
    }

    /// <summary>The value that this share of the particles stay under.</summary>
    public double Quantile(Func<Particle, double> measure, double share)
    {
        var values = Array.ConvertAll(_particles, particle => measure(particle));
        Array.Sort(values);
        return values[(int)(share * Count)];
    }

    // Systematic resampling, by how much each particle's density has changed.
    private void Resample(Evidence evidence)
    {
        Span<double> weights = stackalloc double[Count];
        var most = double.MinValue;
        var total = 0.0;
        for (var i = 0; i < Count; i++)
        {
            var (logDensity, origin) = evidence.Weigh(_particles[i].Spot);
            weights[i] = logDensity - _particles[i].LogDensity;
            _spare[i] = new(_particles[i].Spot, logDensity, origin);
            most = Max(most, weights[i]);
        }

        foreach (ref var weight in weights)
        {
            weight = total += Exp(weight - most);
        }

        var offset = _random.NextDouble();
        for (int i = 0, from = 0; i < Count; i++)
        {
            while (from < Count - 1 && weights[from] < (i + offset) * total / Count)
            {
                from++;
            }

            _particles[i] = _spare[from];
        }
    }

    // Half the steps run along the cloud's own shape (ter Braak 2006). The others, of 0.5 to 200 km, can leave a false
    // peak.
    private Spot Proposal(in Spot from)
    {
        if (_random.Next(2) == 0)
        {
            var a = _particles[_random.Next(Count)].Spot;
            var b = _particles[_random.Next(Count)].Spot;
            var share = _random.NextDouble();
            return new(
                from.EastKm + share * (a.EastKm - b.EastKm),
                from.NorthKm + share * (a.NorthKm - b.NorthKm),
                from.DepthKm + share * (a.DepthKm - b.DepthKm)
            );
        }

        var km = Pow(400, _random.NextDouble());
        return new(
            from.EastKm + km * (_random.NextDouble() - 0.5),
            from.NorthKm + km * (_random.NextDouble() - 0.5),
            Abs(from.DepthKm + km * (_random.NextDouble() - 0.5))
        );
    }
}
