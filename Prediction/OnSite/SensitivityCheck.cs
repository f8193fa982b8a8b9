using TResq.Interlock;

namespace TResq.Prediction.OnSite;

/// <summary>
/// Seismometers on one site feel much the same. One that does not, in an earthquake, has a wrong sensitivity or a loose
/// mount.
/// </summary>
internal sealed class SensitivityCheck(IPredictionHost host)
{
    private const double LeastGal = 5;
    private const double Ratio = 5;

    // A stream that has just come back may bring old samples, or have taken some shaking for its offset.
    private const double SettleSeconds = 15;

    private readonly Dictionary<string, double> _peaks = [];
    private readonly Dictionary<string, TimeSpan> _lastUnsound = [];

    // Those that may have missed the peak.
    private readonly HashSet<string> _excused = [];

    /// <summary>Call at every tick, the one that ends the shaking included.</summary>
    public void Note(ISensor[] sensors, ISensor[] voters, Moment now, bool isEarthquake)
    {
        foreach (var sensor in sensors.OfType<StreamSensor>())
        {
            var name = sensor.Settings.Name;
            var lastUnsound =
                sensor.Health == Health.Sound ? _lastUnsound.GetValueOrDefault(name, now.Elapsed) : now.Elapsed;
            _lastUnsound[name] = lastUnsound;
            if (!isEarthquake)
            {
                continue;
            }

            var isSettled = now.SecondsSince(lastUnsound) > SettleSeconds;
            if (
                isSettled
                && voters.Contains(sensor)
                && !host.Stands(new(name, SensorAspect.Gap))
                && !_excused.Contains(name)
            )
            {
                _peaks[name] = Math.Max(_peaks.GetValueOrDefault(name), sensor.Gal);
            }
            else
            {
                _excused.Add(name);
                _peaks.Remove(name);
            }
        }
    }

    /// <summary>Call when the shaking has ended.</summary>
    public void Judge()
    {
        if (_peaks.Count > 1 && _peaks.Values.Order().ElementAt(_peaks.Count / 2) is >= LeastGal and var usual)
        {
            foreach (var (name, gal) in _peaks)
            {
                var disagrees = gal > usual * Ratio || gal < usual / Ratio;
                host.Set(new(name, SensorAspect.Disagrees), disagrees ? new SensorTrouble.Disagrees(gal, usual) : null);
            }
        }

        _peaks.Clear();
        _excused.Clear();
    }
}
