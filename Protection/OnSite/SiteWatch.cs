using TResq.Protection.Deciding;
using TResq.Protection.Description;
using TResq.Protection.Inputs;
using TResq.Protection.Status;
using TResq.Protection.Supervising;
using TResq.Seismology;

namespace TResq.Protection.OnSite;

/// <summary>The vote of the site's seismometers: the level that k of n have reached within the window.</summary>
internal sealed class SiteWatch(Desk desk, FaultBoard faults, ModuleWatch modules)
{
    // After this much quiet, a vote is the P wave of a new earthquake, even within the hold of the last.
    private const double RearmSeconds = 10;

    private ContactSensor[] _sensors = [];
    private SiteShaking? _shaking;
    private TimeSpan _detectedAt;
    private TimeSpan _votedAt = Moment.Never;
    private double _peakGal;
    private bool _atTop;

    /// <summary>When any one seismometer last felt something.</summary>
    public TimeSpan LastFelt { get; private set; } = Moment.Never;

    public int VotesNeeded
    {
        get
        {
            var (votes, faulty) = (desk.Plant.VotesNeeded(), _sensors.Count(sensor => sensor.Health == Health.Faulty));
            return Math.Max(1, desk.Plant.OnSite.WhenFaulty == FaultyVote.LowerVotes ? votes - faulty : Math.Min(votes, _sensors.Length - faulty));
        }
    }

    public void Adopt() => _sensors =
        [.. desk.Plant.Seismometers.Select(settings => Array.Find(_sensors, sensor => sensor.IsWiredAs(settings)) ?? new(settings, desk, faults, modules))];

    /// <summary>Whether anything is being felt.</summary>
    public bool Scanned(ModuleScanned scan)
    {
        var any = false;
        foreach (var sensor in _sensors)
        {
            if (sensor.Settings.Module == scan.Module)
            {
                sensor.Read();
                any = true;
            }
        }

        return any && Vote();
    }

    /// <summary>Whether anything is being felt.</summary>
    public bool Tick()
    {
        var felt = Vote();
        foreach (var sensor in _sensors)
        {
            sensor.Tell();
        }

        return felt;
    }

    /// <summary>Equations 2 and 3 on the highest level voted since detection; null while there is no vote.</summary>
    public SitePrediction? Prediction() => _shaking is not null && _shaking.Stands(desk.Now) && desk.Now.SecondsSince(_votedAt) < RearmSeconds
        ? new(_shaking, _peakGal, TaiseiEquations.OnSitePgv(_peakGal, desk.Now.SecondsSince(_detectedAt)), _atTop && desk.Plant.Method == Method.Adaptive)
        : null;

    /// <summary>Nobody knows what the ground did while the server was away, so the shaking gets one more hold.</summary>
    public SiteShaking Resume() => _shaking ??= new() { EndsAt = desk.Now.After(desk.Plant.OnSite.HoldSeconds) };

    public Text Left()
    {
        var (all, sound) = (_sensors.Length, _sensors.Count(sensor => sensor.Health == Health.Sound));
        return (all, sound) switch
        {
            (0, _) => new("There is no seismometer.", "現地地震計はありません。"),
            (_, 0) => new("No seismometer is known to be sound.", "正常な現地地震計がありません。"),
            _ => new($"{sound} of {all} seismometers are sound, and {VotesNeeded} must agree.", $"現地地震計は {all} 台中 {sound} 台が正常で、{VotesNeeded} 台の一致で停止します。"),
        };
    }

    public SeismometerStatus[] Status() => [.. _sensors.Select(sensor => new SeismometerStatus(sensor.Settings.Name, sensor.Health, sensor.Gal))];

    private bool Vote()
    {
        var felt = false;
        foreach (var sensor in _sensors)
        {
            sensor.Age();
            felt |= sensor.Gal > 0;
            LastFelt = sensor.LastFelt > LastFelt ? sensor.LastFelt : LastFelt;
        }

        if (felt && _sensors.Where(sensor => sensor.Gal > 0).ToList() is var voters && VotesNeeded is var needed && voters.Count >= needed)
        {
            var adaptive = desk.Plant.Method == Method.Adaptive;

            // A seismometer at its top agrees with any higher level that the others tell.
            var deciding = voters.OrderByDescending(sensor => (adaptive && sensor.AtTop, sensor.Gal)).ElementAt(needed - 1);
            Count(deciding.Gal, deciding.AtTop, voters.Select(sensor => sensor.LastFelt).OrderDescending().ElementAt(needed - 1));
        }

        return felt;
    }

    private void Count(double gal, bool atTop, TimeSpan feltAt)
    {
        if (Prediction() is null)
        {
            (_detectedAt, _peakGal, _atTop) = (desk.Now.Elapsed, 0, false);
        }

        _shaking = _shaking is not null && _shaking.Stands(desk.Now) ? _shaking : new();
        var policy = desk.Plant.OnSite;
        (_votedAt, _peakGal, _atTop) = (feltAt, Math.Max(_peakGal, gal), _atTop || atTop);
        _shaking.EndsAt = feltAt + TimeSpan.FromSeconds(Math.Max(policy.HoldSeconds, policy.WindowSeconds));
    }
}
