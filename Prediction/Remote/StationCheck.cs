using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Prediction.OnSite;
using TResq.Prediction.Waveforms;

namespace TResq.Prediction.Remote;

/// <summary>
/// Whether a remote station's samples can be believed, and when they were taken. Locating needs a far better clock than
/// the site's vote does.
/// </summary>
internal sealed class StationCheck(SeismometerStream stream, TimeSpan addedAt)
{
    private const double AheadSeconds = 2;
    private const double LateSeconds = 3;
    private const double BacklogSeconds = 10;

    // Backlog comes faster than time passes. Samples that stay equally far off are live, from a wrong clock.
    private const double SteadySeconds = 5;
    private const double SteadyWithinSeconds = 2;
    private const double GapSeconds = 1;
    private const double GapFaultSeconds = 60;
    private const double GravityGal = 980;
    private const double GravityTolerance = 0.2;

    private ChannelCheck[] _channels = [];
    private double _rateHz;
    private double _shiftSeconds;
    private double _lagSeconds;
    private double _strayLagSeconds;
    private TimeSpan? _firstAt;
    private TimeSpan? _straySince;
    private TimeSpan? _lateSince;
    private TimeSpan _heardAt;
    private TimeSpan _gapAt = Moment.Never;
    private DateTimeOffset? _next;

    public SeismometerStream Stream => stream;

    public Silence? Silence { get; set; }

    public bool IsWaiting => _firstAt is null;

    /// <summary>When its samples last went into the network.</summary>
    public TimeSpan UsedAt { get; set; } = Moment.Never;

    /// <summary>What a station last measured must not stand for ever once it is cut off.</summary>
    public bool IsCurrent(Moment now) => now.SecondsSince(UsedAt) <= stream.SilenceLimitSeconds();

    /// <summary>
    /// When the first sample was taken, by the server's clock if the station's is wrong. Null for samples that must not
    /// be used.
    /// </summary>
    public DateTimeOffset? Take(SamplesHeard packet, Moment arrived)
    {
        var length = TimeSpan.FromSeconds(packet.North.Length / packet.RateHz);
        if (!IsLive((arrived.Wall - packet.Start - length).TotalSeconds, arrived))
        {
            Silence = new(SilenceKind.OldSamplesOrWrongClock);
            return null;
        }

        var start = packet.Start.AddSeconds(_shiftSeconds);
        if (start + length <= _next)
        {
            Silence = new(SilenceKind.RepeatedSamples);
            return null;
        }

        _gapAt =
            (start - _next)?.TotalSeconds >= GapSeconds
            && arrived.SecondsSince(_heardAt) <= stream.SilenceLimitSeconds()
                ? arrived.Elapsed
                : _gapAt;
        _firstAt = _firstAt ?? arrived.Elapsed;
        _heardAt = arrived.Elapsed;
        _next = start + length;
        Silence = null;
        if (_rateHz != packet.RateHz)
        {
            _rateHz = packet.RateHz;
            _channels = [.. Enumerable.Range(0, 3).Select(_ => new ChannelCheck(packet.RateHz, stream.ClipGal))];
        }

        foreach (var (channel, samples) in _channels.Zip([packet.North, packet.East, packet.Up]))
        {
            foreach (var sample in samples.Span)
            {
                channel.Step(sample);
            }
        }

        // Locating needs all three channels, and a frozen station would pass for one that the P wave has not reached.
        return Array.Exists(_channels, channel => channel.IsDead) || Array.TrueForAll(_channels, IsBad) ? null : start;
    }

    public IEnumerable<(SensorAspect Aspect, SensorTrouble Trouble)> Troubles(Moment now, double graceSeconds)
    {
        if (
            IsWaiting
                ? now.SecondsSince(addedAt) > Math.Max(graceSeconds, stream.SilenceLimitSeconds())
                : now.SecondsSince(_heardAt) > stream.SilenceLimitSeconds()
        )
        {
            yield return (SensorAspect.Lost, new SensorTrouble.StationSilent(Silence));
            yield break;
        }

        if (Array.Exists(_channels, IsBad))
        {
            yield return (SensorAspect.Channel, StreamHealth.BadChannels(_channels));
        }
        else if (
            stream.Protocol == StreamProtocol.RaspberryShake
            && now.SecondsSince(_firstAt ?? now.Elapsed) > SteadySeconds
            && Math.Sqrt(_channels.Sum(channel => channel.OffsetGal * channel.OffsetGal)) is var gravity
            && Math.Abs(gravity / GravityGal - 1) > GravityTolerance
        )
        {
            yield return (SensorAspect.Sensitivity, new SensorTrouble.WrongGravity(gravity, GravityGal));
        }

        if (_shiftSeconds != 0)
        {
            yield return (SensorAspect.Clock, new SensorTrouble.StationClockReplaced(Math.Abs(_shiftSeconds)));
        }
        else if (now.SecondsSince(_lateSince ?? now.Elapsed) > SteadySeconds)
        {
            yield return (SensorAspect.Clock, new SensorTrouble.StationLate(_lagSeconds));
        }

        if (now.SecondsSince(_gapAt) < GapFaultSeconds)
        {
            yield return (SensorAspect.Gap, new SensorTrouble.StationGap());
        }
    }

    private static bool IsBad(ChannelCheck channel) => channel.IsDead || channel.IsFrozen;

    private bool IsLive(double lagSeconds, Moment now)
    {
        var late = lagSeconds > LateSeconds + stream.PacketSeconds();
        _lagSeconds = lagSeconds;
        _lateSince = late ? _lateSince ?? now.Elapsed : null;
        if (_shiftSeconds != 0 && !late && lagSeconds >= -AheadSeconds / 2)
        {
            _shiftSeconds = 0;
            _next = null;
        }

        if (
            lagSeconds - _shiftSeconds is >= -AheadSeconds and var left
            && left <= BacklogSeconds + stream.PacketSeconds()
        )
        {
            _straySince = null;
            return true;
        }

        if (
            _straySince is null
            || Math.Abs(lagSeconds - _strayLagSeconds) > SteadyWithinSeconds + stream.PacketSeconds() / 2
        )
        {
            _straySince = now.Elapsed;
            _strayLagSeconds = lagSeconds;
        }

        if (now.SecondsSince(_straySince.Value) < SteadySeconds + stream.PacketSeconds())
        {
            return false;
        }

        _shiftSeconds = Math.Min(lagSeconds, _strayLagSeconds);
        _straySince = null;
        _next = null;
        return true;
    }
}
