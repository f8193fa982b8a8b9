using TResq.Seismology;

namespace TResq.Simulator.Works;

/// <summary>
/// What one of the demo's seismometers feels: the ground at a gain of its own, its own noise, and for the first a
/// knock.
/// </summary>
internal sealed class SensorSpot(int number, int? seed = null)
{
    private const double NoiseGal = 0.05;

    private readonly Random _random = new(seed ?? number);
    private readonly double _gain = 1.04 - 0.04 * number;

    /// <summary>
    /// The samples from <paramref name="first"/> on, which counts from the origin and may lie outside the record.
    /// </summary>
    public Motion Feel(Scenario? scenario, Motion? ground, long first, int count)
    {
        double[] Component(double[]? gal, double knockShare) =>
            [
                .. from step in Enumerable.Range(0, count)
                let i = first + step
                let shaking = gal is not null && i >= 0 && i < gal.Length ? _gain * gal[i] : 0
                let knock = number == 0 && scenario is not null
                    ? knockShare * scenario.Knock(i / SyntheticMotion.RateHz)
                    : 0
                select shaking + knock + NoiseGal * 2 * (_random.NextDouble() - _random.NextDouble()),
            ];

        return new(
            SyntheticMotion.RateHz,
            Component(ground?.North, 0.7),
            Component(ground?.East, 0.4),
            Component(ground?.Up, 0.6)
        );
    }
}
