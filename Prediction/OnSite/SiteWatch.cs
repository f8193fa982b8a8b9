using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Prediction.OnSite;

/// <summary>The vote of the site's seismometers, contacts and streams together: the levels that k of n have reached within the window.</summary>
internal sealed class SiteWatch(Desk desk, FaultBoard faults, ModuleWatch modules, StopInterlock interlock, SiteOutlook outlook)
{
    // After this much quiet, a vote is the P wave of a new earthquake, even within the hold of the last.
    private const double RearmSeconds = 10;

    // No floor shakes this many times harder than the ground under it. A reading that does is a knock.
    private const double MostAmplification = 30;

    private readonly SensitivityCheck _sensitivity = new(faults);
    private readonly Background _background = new();
    private ISensor[] _sensors = [], _voters = [];
    private Ballot _ballot = null!;
    private double[] _voted = [], _peaks = [];
    private SiteShaking? _shaking;
    private TimeSpan _detectedAt;
    private TimeSpan _votedAt = Moment.Never;

    /// <summary>When any one seismometer last felt something.</summary>
    public TimeSpan LastFelt { get; private set; } = Moment.Never;

    public int VotesNeeded => _ballot.NeededOfSound;

    public bool IsShaking => _shaking?.Stands(desk.Now) == true;

    public SiteOutlook Outlook => outlook;

    public Hearing Hearing
    {
        get
        {
            var best = Hearing.Deaf;
            foreach (var sensor in _voters)
            {
                var own = !sensor.IsListening ? Hearing.Deaf : sensor.CeilingGal is null ? Hearing.Streams : Hearing.Contacts;
                best = own > best ? own : best;
            }

            return best;
        }
    }

    public void Adopt()
    {
        _sensors = [.. desk.Plant.Seismometers.Select(settings => Array.Find(_sensors, sensor => sensor.Adopts(settings)) ?? Fit(settings))];
        Regroup();
        (_voted, _peaks) = (new double[Level.Count(desk.Plant.Floors.Count)], new double[Level.Count(desk.Plant.Floors.Count)]);
    }

    /// <summary>Call when a bypass begins or ends.</summary>
    public void Regroup() => _ballot = new(desk.Plant, _voters = Array.FindAll(_sensors, sensor => sensor.Settings.Floor is null && !interlock.IsBypassed(DeviceKind.Seismometer, sensor.Settings.Name)));

    /// <summary>Whether there is anything new to weigh.</summary>
    public bool Scanned(ModuleScanned scan)
    {
        var any = false;
        foreach (var sensor in _sensors)
        {
            any |= sensor.Read(scan.Module);
        }

        return any && Vote();
    }

    /// <summary>Whether there is anything new to weigh.</summary>
    public bool Heard(SamplesHeard packet)
    {
        var sensor = Stream(packet.Seismometer);
        sensor?.Hear(packet);
        return Vote() || (sensor?.Settings.Floor is not null && IsShaking);
    }

    public void Failed(StreamFailed failed) => Stream(failed.Seismometer)?.Failed(failed);

    /// <summary>Whether there is anything to weigh.</summary>
    public bool Tick()
    {
        var changed = Vote();
        _background.Tick(desk.Now.Elapsed, desk.Plant.OnSite.HoldSeconds);
        foreach (var sensor in _sensors)
        {
            sensor.Tell();
        }

        _sensitivity.Note(_sensors, _voters, desk.Now, isEarthquake: _shaking is not null);
        if (!IsShaking && _shaking is not null)
        {
            _shaking = null;
            _sensitivity.Judge();
        }

        return changed;
    }

    /// <summary>Null while there is no vote.</summary>
    public SitePrediction? Prediction() => IsShaking && desk.Now.SecondsSince(_votedAt) < RearmSeconds ? new(_shaking!, _peaks) : null;

    /// <summary>What the floors' own sensors measure, by floor, as far as the ground's shaking explains it. Null where none does.</summary>
    public double[]? OnFloors(SitePrediction ground)
    {
        double[]? gals = null;
        foreach (var sensor in _sensors)
        {
            if (sensor is StreamSensor { Settings.Floor: { } floor, Health: Health.Sound } stream
                && stream.SidewaysGal <= MostAmplification * ground.Gal
                && !interlock.IsBypassed(DeviceKind.Seismometer, stream.Settings.Name))
            {
                gals ??= new double[desk.Plant.Floors.Count];
                Level.Raise(ref gals[desk.Model.FloorIndex[floor]], stream.SidewaysGal);
            }
        }

        return gals;
    }

    /// <summary>Nobody knows what the ground did while the server was away, so the shaking gets one more hold.</summary>
    public SiteShaking Resume() => _shaking ??= new() { EndsAt = desk.Now.After(desk.Plant.OnSite.HoldSeconds) };

    public Text Left()
    {
        var (all, sound) = (_sensors.Count(sensor => sensor.Settings.Floor is null), _voters.Count(sensor => sensor.Health == Health.Sound));
        return (all, sound) switch
        {
            (0, _) => new("There is no seismometer.", "現地地震計はありません。"),
            (_, 0) => new("No seismometer is known to be sound.", "正常な現地地震計がありません。"),
            _ => new($"{sound} of {all} seismometers are sound, and {VotesNeeded} must agree.", $"現地地震計は {all} 台中 {sound} 台が正常で、{VotesNeeded} 台の一致で停止します。"),
        };
    }

    public SeismometerStatus[] Status() => Array.ConvertAll(_sensors, sensor => sensor.Status());

    private ISensor Fit(Seismometer settings)
    {
        // Nobody would ever clear the faults of the sensor that this one replaces.
        faults.ClearAll(DeviceKind.Seismometer, settings.Name, new($"{settings.Name} has been changed, and is watched anew.", $"{settings.Name} の設定が変わったため、監視をやり直します。"));
        return settings switch
        {
            { Stream: not null } => new StreamSensor(settings, desk, faults, outlook),
            { SecondWiring: not null } => new TwiceWiredSensor(settings, desk, faults, modules, outlook),
            _ => new ContactSensor(settings, desk, faults, modules, outlook),
        };
    }

    private StreamSensor? Stream(string name)
    {
        foreach (var sensor in _sensors)
        {
            if (sensor.Settings.Name == name)
            {
                return sensor as StreamSensor;
            }
        }

        return null;
    }

    private bool Vote()
    {
        var (felt, feltBefore) = (false, LastFelt);
        var stirring = 0;
        foreach (var sensor in _voters)
        {
            stirring += sensor.Stirs ? 1 : 0;
        }

        foreach (var sensor in _sensors)
        {
            sensor.Age(isSeconded: stirring > (sensor.Stirs ? 1 : 0));
        }

        foreach (var sensor in _voters)
        {
            felt |= sensor.Feels;
            LastFelt = sensor.LastFelt > LastFelt ? sensor.LastFelt : LastFelt;
        }

        // The first thing felt is news even without a vote, since a one-station report waits for it.
        var first = LastFelt - feltBefore > TimeSpan.FromSeconds(1);
        return (felt && _ballot.Agreed() is { } feltAt && Count(feltAt)) || first;
    }

    private bool Count(TimeSpan feltAt)
    {
        var isNew = Prediction() is null;
        _ballot.Vote(_voted, isNew ? 0 : desk.Now.SecondsSince(_detectedAt), desk.Now.Elapsed);
        _background.Note(_voted[Level.GroundGal]);
        if (_background.Covers(_voted[Level.GroundGal]) && !desk.Model.StopsAnything(_voted))
        {
            return false;
        }

        if (isNew)
        {
            _detectedAt = desk.Now.Elapsed;
            Array.Clear(_peaks);
        }

        var policy = desk.Plant.OnSite;
        (_shaking, _votedAt) = (IsShaking ? _shaking! : new(), feltAt);
        _shaking.EndsAt = feltAt + TimeSpan.FromSeconds(Math.Max(policy.HoldSeconds, policy.WindowSeconds));
        var rose = false;
        for (var i = 0; i < _peaks.Length; i++)
        {
            rose |= _voted[i] > _peaks[i];
            _peaks[i] = i == Level.Pgv ? _voted[i] : Math.Max(_peaks[i], _voted[i]);
        }

        return rose;
    }
}
