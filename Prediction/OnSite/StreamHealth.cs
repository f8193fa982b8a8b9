using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Waveforms;
using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Status;
using TResq.Protection.Supervising;

namespace TResq.Prediction.OnSite;

/// <summary>Whether a streaming seismometer can be believed. Like a module, it is lost by the age of its last good samples.</summary>
internal sealed class StreamHealth(Desk desk, FaultBoard faults)
{
    private const double GapFaultSeconds = 60, ClipFaultSeconds = 600, SkewSeconds = 10, ListenedSeconds = 2;
    private const double GravityGal = 980, GravityTolerance = 0.2, SettlingSeconds = 5;
    private static readonly Text[] ChannelNames = [new("north", "南北"), new("east", "東西"), new("vertical", "上下")];

    private readonly TimeSpan _addedAt = desk.Now.Elapsed;
    private TimeSpan? _firstAt;
    private TimeSpan _heardAt = Moment.Never, _promptSince, _clippedSince, _clippedUntil = Moment.Never;
    private double _stepSeconds, _aheadSeconds;
    private bool _clipped;
    private int _badChannels;

    public Health Health { get; private set; }

    public bool IsLost { get; private set; }

    /// <summary>It has not been heard since the start, and the vote waits for it no longer.</summary>
    public bool IsOverdue { get; private set; }

    /// <summary>It is sound, and its packets have come promptly for long enough to know the ground's state.</summary>
    public bool IsListening => Health == Health.Sound
        && desk.Now.SecondsSince(_heardAt) <= ISensor.PromptSeconds
        && desk.Now.SecondsSince(_promptSince) >= ListenedSeconds;

    /// <summary>It has clipped for longer than any earthquake would make it. Like a stuck contact, that no longer counts as shaking.</summary>
    public bool IsStuck { get; private set; }

    public string? Reason { get; set; }

    public void Heard(SamplesHeard packet, PacketPlace place)
    {
        if (place.Repeated == packet.North.Length)
        {
            Reason = place.IsBacklog ? "it sends old samples" : "it repeats its samples";
            return;
        }

        _promptSince = desk.Now.SecondsSince(_heardAt) > ISensor.PromptSeconds ? desk.Now.Elapsed : _promptSince;
        (_firstAt, _heardAt, Reason) = (_firstAt ?? desk.Now.Elapsed, desk.Now.Elapsed, null);
        _stepSeconds = place.StepSeconds != 0 ? place.StepSeconds : _stepSeconds;
        _aheadSeconds = (packet.Start - desk.Now.Wall).TotalSeconds + packet.North.Length / packet.RateHz;
    }

    public void Checked(ChannelCheck[] channels, bool clipped, TimeSpan windowEnd)
    {
        _clippedSince = desk.Now.Elapsed > _clippedUntil ? desk.Now.Elapsed : _clippedSince;
        _clippedUntil = clipped ? windowEnd : _clippedUntil;
        IsStuck = desk.Now.SecondsSince(_clippedSince) >= desk.Plant.OnSite.StuckSeconds;
        (_clipped, _badChannels) = (_clipped || clipped, 0);
        foreach (var channel in channels)
        {
            _badChannels += channel.IsDead || channel.IsFrozen ? 1 : 0;
        }
    }

    public void Age(SeismometerStream stream)
    {
        var silent = _firstAt is null
            ? desk.Now.SecondsSince(_addedAt) > Math.Max(desk.Plant.Supervision.GraceSeconds, stream.SilenceLimitSeconds())
            : desk.Now.SecondsSince(_heardAt) > stream.SilenceLimitSeconds();
        IsOverdue = _firstAt is null && desk.Now.SecondsSince(_addedAt) > ISensor.FirstWordSeconds + stream.PacketSeconds();
        IsLost = silent || _badChannels == ChannelNames.Length;
        Health = silent || _badChannels > 0 || IsStuck ? Health.Faulty : _firstAt is null ? Health.Starting : Health.Sound;
    }

    public void Tell(Seismometer settings, ChannelCheck[] channels)
    {
        var name = settings.Name;
        FaultKey Key(string aspect) => new(DeviceKind.Seismometer, name, aspect);
        if (IsLost && (_badChannels < ChannelNames.Length || desk.Now.SecondsSince(_heardAt) > settings.Stream!.SilenceLimitSeconds()))
        {
            var reason = Reason is null ? "" : $" ({Reason})";
            faults.Raise(Key(""), new($"The seismometer {name} sends no samples{reason}.", $"地震計 {name} から波形が届きません{reason}。"));
            return;
        }

        // The end of a loss is told as its recovery, and not as a gap too.
        if (_stepSeconds is not 0 and var step && !faults.Stands(Key("")))
        {
            faults.Raise(Key("gap"), step > 0
                ? new($"{step:0.##} s of samples from {name} are missing, or its clock has jumped.", $"{name} の波形が {step:0.##} 秒欠けたか、時計が跳びました。")
                : new($"The clock of {name} has jumped back by {-step:0.##} s.", $"{name} の時計が {-step:0.##} 秒戻りました。"), GapFaultSeconds);
        }

        if (_clipped)
        {
            faults.Raise(Key("clipped"), new($"{name} has clipped: the shaking was past its range.", $"{name} の波形が振り切れました。"), ClipFaultSeconds);
        }

        (_stepSeconds, _clipped) = (0, false);
        faults.Clear(Key(""));
        faults.Set(Key("channel"), _badChannels == 0 ? null : BadChannels(name, channels));
        faults.Set(Key("stuck"), IsStuck ? new($"{name} stays at the top of its range. Check it, and its clipGal.", $"{name} の波形が振り切れたままです。地震計と clipGal を確認してください。") : null);
        faults.Set(Key("clock"), Math.Abs(_aheadSeconds) <= SkewSeconds + settings.Stream!.PacketSeconds() ? null : new(
            $"The clock of {name} differs from the server's by {Math.Abs(_aheadSeconds):F0} s. Check NTP.", $"{name} の時計がサーバと {Math.Abs(_aheadSeconds):F0} 秒ずれています。NTP を確認してください。"));

        // A Raspberry Shake's counts include gravity, which shows its true sensitivity.
        if (settings.Stream!.Protocol == StreamProtocol.RaspberryShake && Health == Health.Sound && desk.Now.SecondsSince(_firstAt!.Value) > SettlingSeconds)
        {
            var gravity = double.Hypot(double.Hypot(channels[0].OffsetGal, channels[1].OffsetGal), channels[2].OffsetGal);
            faults.Set(Key("sensitivity"), Math.Abs(gravity / GravityGal - 1) <= GravityTolerance ? null : new(
                $"{name} measures gravity as {gravity:F0} gal, not {GravityGal}. Check its countsPerGal.", $"{name} の重力の測定値が {gravity:F0} gal です（正しくは {GravityGal}）。countsPerGal を確認してください。"));
        }
    }

    public static Text BadChannels(string name, ChannelCheck[] channels) => Text.Join(
        from channel in channels.Zip(ChannelNames)
        where channel.First.IsDead || channel.First.IsFrozen
        select channel.First.IsDead
            ? new Text($"The {channel.Second.En} channel of {name} is missing.", $"{name} の{channel.Second.Ja}成分が届きません。")
            : new Text($"The {channel.Second.En} channel of {name} is frozen.", $"{name} の{channel.Second.Ja}成分の値が変化しません。"));
}
