using static System.Math;

namespace TResq.Seismology;

/// <summary>A spherical earth whose wave speed grows with depth, and the first arrivals through it.</summary>
internal sealed class VelocityProfile
{
    private const int RisingRays = 48;
    private const int DivingRays = 128;
    private const double R = GeoPoint.EarthRadiusKm;

    private readonly double[] _depths;
    private readonly double[] _speeds;

    /// <summary>
    /// Earth flattening (Müller 1971) turns the sphere into flat layers with the same times. Speed is linear within
    /// each.
    /// </summary>
    public VelocityProfile(double[] depthsKm, double[] kmPerSecond)
    {
        _depths = [.. depthsKm.Select(Flattened)];
        _speeds = [.. kmPerSecond.Zip(depthsKm, (speed, depth) => speed * R / (R - depth))];
    }

    /// <summary>
    /// The seconds from one source to each of the epicentral distances, which must be in rising order.
    /// </summary>
    public double[] FirstArrivals(double depthKm, double[] distancesKm)
    {
        var source = Flattened(depthKm);
        var times = new double[distancesKm.Length];

        // The rising rays' time curve is convex, so it is the highest of its tangents. They lie closest near the
        // vertical and the level.
        for (var ray = 0; ray <= RisingRays; ray++)
        {
            var p = Sin(PI / 4 * (1 - Cos(PI * ray / RisingRays))) / SpeedAt(source);
            var (km, seconds) = Rise(p, source);
            for (var i = 0; i < times.Length; i++)
            {
                times[i] = Max(times[i], seconds + p * (distancesKm[i] - km));
            }
        }

        // A diving ray reaches any farther place by running level at its turning depth. The quickest such path wins
        // (Fermat).
        for (var ray = 1; ray <= DivingRays; ray++)
        {
            var turning = source + (_depths[^1] - source) * Pow((double)ray / DivingRays, 3);
            var p = 1 / SpeedAt(turning);
            var whole = Rise(p, turning);
            var above = Rise(p, source);
            var km = 2 * whole.Km - above.Km;
            var seconds = 2 * whole.Seconds - above.Seconds;
            for (var i = times.Length - 1; i >= 0 && distancesKm[i] >= km; i--)
            {
                times[i] = Min(times[i], seconds + p * (distancesKm[i] - km));
            }
        }

        return times;
    }

    private static double Flattened(double depthKm) => -R * Log(1 - depthKm / R);

    private double SpeedAt(double depth)
    {
        var layer = 0;
        while (layer < _depths.Length - 2 && depth > _depths[layer + 1])
        {
            layer++;
        }

        return _speeds[layer] + Gradient(layer) * (depth - _depths[layer]);
    }

    private double Gradient(int layer) => (_speeds[layer + 1] - _speeds[layer]) / (_depths[layer + 1] - _depths[layer]);

    /// <summary>From a depth to the surface with ray parameter p, along one circular arc in each layer.</summary>
    private (double Km, double Seconds) Rise(double p, double depth)
    {
        var km = 0.0;
        var seconds = 0.0;
        for (var layer = 0; layer < _depths.Length - 1 && _depths[layer] < depth; layer++)
        {
            var thickness = Min(depth, _depths[layer + 1]) - _depths[layer];
            var gradient = Gradient(layer);
            var top = _speeds[layer];
            var bottom = _speeds[layer] + gradient * thickness;
            var cosTop = Sqrt(Max(0, 1 - p * top * p * top));
            var cosBottom = Sqrt(Max(0, 1 - p * bottom * p * bottom));
            km += (cosTop - cosBottom) / Max(p * gradient, double.Epsilon);
            seconds += Log(bottom * (1 + cosTop) / (top * (1 + cosBottom))) / gradient;
        }

        return (km, seconds);
    }
}
