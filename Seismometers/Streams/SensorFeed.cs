using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Seismometers.Formats;

namespace TResq.Seismometers.Streams;

internal enum Trouble
{
    Link,
    Sender,
    Packet,
    Channel,
}

/// <summary>
/// One seismometer's end of a stream: picks its channels, scales them to gal and posts them, or why it cannot.
/// </summary>
internal sealed class SensorFeed : IDisposable
{
    public static readonly TimeSpan ComplaintInterval = TimeSpan.FromSeconds(10);

    private const double LeastRateHz = 20;
    private const double MostRateHz = 1000;
    private const double MostGal = 1e6;

    private readonly Lock _gate = new();
    private readonly Action<Input> _post;
    private readonly TimeProvider _time;
    private readonly long _opened;
    private readonly string[] _channels;
    private readonly ChannelAssembler _assembler;
    private readonly ITimer _timer;
    private readonly Dictionary<Trouble, TimeSpan> _complained = [];
    private TimeSpan _heard;
    private bool _everHeard;
    private string? _location;
    private bool _disposed;

    public SensorFeed(string name, SeismometerStream settings, Action<Input> post, TimeProvider time)
    {
        Name = name;
        Settings = settings;
        Senders = new(settings.AllowFrom);
        _post = post;
        _time = time;
        _opened = time.GetTimestamp();
        _channels = settings.ChannelNames();
        _location = settings.Location;

        // SeedLink keeps order, but each channel fills its records at its own pace.
        var (channelSeconds, reorderSeconds) =
            settings.Protocol == StreamProtocol.SeedLink ? (0.4 * settings.SilenceLimitSeconds(), 0) : (0.3, 0.3);
        _assembler = new(
            name,
            TimeSpan.FromSeconds(channelSeconds),
            TimeSpan.FromSeconds(reorderSeconds),
            post,
            component =>
                Complain(
                    Trouble.Channel,
                    new(
                        $"channel {_channels[component]} is missing, late or at another rate",
                        $"チャネル {_channels[component]} が届かないか、遅れているか、サンプリング周波数が違います"
                    )
                )
        );
        _timer = time.CreateTimer(_ => Release(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public string Name { get; }

    public SeismometerStream Settings { get; }

    public AllowList Senders { get; }

    private TimeSpan Now => _time.GetElapsedTime(_opened);

    public void Hear(Trace trace)
    {
        lock (_gate)
        {
            var component = Array.IndexOf(_channels, trace.Channel);
            if (component < 0 || !IsOfStation(trace))
            {
                // Other channels are normal beside ours, and may come first.
                if ((Now - _heard).TotalSeconds > 2 * Settings.PacketSeconds())
                {
                    var heard = string.Join(
                        '.',
                        new[] { trace.Network, trace.Station, trace.Location, trace.Channel }.Where(code =>
                            code.Length > 0
                        )
                    );
                    var other = heard[..Math.Min(heard.Length, 40)];
                    var ours = string.Join(", ", _channels);
                    ComplainIfSilent(
                        Trouble.Channel,
                        new(
                            $"{other} arrives, but none of the channels {ours}",
                            $"{other} は届いていますが、設定したチャネル {ours} は届きません"
                        )
                    );
                }
            }
            else if (!_disposed && InGal(trace, component) is { } gal)
            {
                _heard = Now;
                _everHeard = true;
                _location = LocationOf(trace);
                _assembler.Add(new(component, trace.Start, trace.RateHz, gal, _heard));
                Arm();
            }
        }
    }

    /// <summary>Posts each kind of trouble at most once in <see cref="ComplaintInterval"/>.</summary>
    public void Complain(Trouble trouble, Text reason)
    {
        lock (_gate)
        {
            if (!_disposed && (!_complained.TryGetValue(trouble, out var last) || Now - last >= ComplaintInterval))
            {
                _complained[trouble] = Now;
                _post(new StreamFailed(Name, reason.AsClause()));
            }
        }
    }

    /// <summary>For what may have nothing to do with this seismometer, and so explains only a silence.</summary>
    public void ComplainIfSilent(Trouble trouble, Text reason)
    {
        lock (_gate)
        {
            if (!_everHeard || (Now - _heard).TotalSeconds > 2 * Settings.PacketSeconds())
            {
                Complain(trouble, reason);
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _disposed = true;
            _timer.Dispose();
        }
    }

    private static string LocationOf(Trace trace) =>
        trace.Location.Length > 0 ? trace.Location : SeismometerStream.BlankLocation;

    // Keeping to one location code stops two sensors of a station from being spliced into one.
    private bool IsOfStation(Trace trace) =>
        Settings.Station is null
        || (
            $"{trace.Network}.{trace.Station}".Equals(Settings.Station, StringComparison.OrdinalIgnoreCase)
            && (_location is null || _location.Equals(LocationOf(trace), StringComparison.OrdinalIgnoreCase))
        );

    private double[]? InGal(Trace trace, int component)
    {
        var countsPerGal = Settings.CountsPerGal * (Settings.ChannelGains?[component] ?? 1);
        var gal = Array.ConvertAll(trace.Counts, count => count / countsPerGal);
        Text? fault =
            trace.RateHz is not (>= LeastRateHz and <= MostRateHz)
                ? new(
                    $"runs at {trace.RateHz} Hz, outside {LeastRateHz} to {MostRateHz} Hz",
                    $"のサンプリング周波数 {trace.RateHz} Hz は {LeastRateHz}〜{MostRateHz} Hz の範囲外です"
                )
            : !Array.TrueForAll(gal, sample => Math.Abs(sample) <= MostGal)
                ? new(
                    $"reads over {MostGal} gal: check countsPerGal",
                    $"の値が {MostGal} gal を超えています。countsPerGal を確認してください"
                )
            : null;
        if (fault is null)
        {
            return gal;
        }

        Complain(Trouble.Packet, new($"channel {trace.Channel} {fault.En}", $"チャネル {trace.Channel} {fault.Ja}"));
        return null;
    }

    private void Release()
    {
        lock (_gate)
        {
            if (_disposed)
            {
                return;
            }

            try
            {
                _assembler.Release(Now);
                Arm();
            }
            catch (Exception error)
            {
                // This is a timer's thread. The next packet sets the timer again.
                Complain(Trouble.Packet, Unforeseen.Of(error));
            }
        }
    }

    // Timers count whole milliseconds, and one that fired early would spin.
    private void Arm() =>
        _timer.Change(
            _assembler.Due is { } due
                ? TimeSpan.FromMilliseconds(Math.Max(1, Math.Ceiling((due - Now).TotalMilliseconds)))
                : Timeout.InfiniteTimeSpan,
            Timeout.InfiniteTimeSpan
        );
}
