using System.Net.Sockets;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Seismometers.Formats;

namespace TResq.Seismometers.Streams;

/// <summary>Keeps one seismometer's SeedLink connection up.</summary>
internal sealed class SeedLinkClient : IAsyncDisposable
{
    private static readonly TimeSpan RedialPause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan OpeningLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan KeepAliveInterval = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource _stop = new();
    private readonly SensorFeed _feed;
    private readonly TimeProvider _time;
    private readonly Task _running;

    public SeedLinkClient(SensorFeed feed, TimeProvider time)
    {
        _feed = feed;
        _time = time;
        _running = Task.Run(() => RunAsync(_stop.Token));
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _stop.Dispose();
    }

    private async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            // Counted from the dial, so that a connection that had lasted is made again at once.
            var pause = Task.Delay(RedialPause, _time, stop);
            try
            {
                await ConnectAsync(stop);
            }
            catch (Exception error)
            {
                // Whatever went wrong, a client that gave up would leave the plant deaf.
                if (!stop.IsCancellationRequested)
                {
                    var cause =
                        error is OperationCanceledException
                            ? new(
                                "it does not answer, or has no data for this station and its channels",
                                "応答がないか、この観測点とチャネルのデータがありません"
                            )
                            : SystemWords.Of(error);
                    _feed.Complain(
                        Trouble.Link,
                        new(
                            $"SeedLink server {_feed.Settings.Connect}: {cause.En}",
                            $"SeedLink サーバ {_feed.Settings.Connect}: {cause.Ja}"
                        )
                    );
                }
            }

            await pause.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task ConnectAsync(CancellationToken stop)
    {
        using var deadline = new CancellationTokenSource(OpeningLimit, _time);
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stop, deadline.Token);
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(HostPort.Parse(_feed.Settings.Connect!).ToEndPoint(), ended.Token);
        await using var wire = new NetworkStream(socket);
        var session = new SeedLinkSession(wire);
        await session.OpenAsync(_feed.Settings, ended.Token);
        var keepingAlive = KeepAliveAsync(session, ended.Token);
        try
        {
            // Only data counts: a server whose feed has frozen still answers keep-alives.
            var silence = TimeSpan.FromSeconds(
                Math.Max(_feed.Settings.SilenceLimitSeconds(), OpeningLimit.TotalSeconds)
            );
            deadline.CancelAfter(silence);
            while (true)
            {
                if (await session.ReadAsync(ended.Token) is { } record && Read(record) is { } trace)
                {
                    deadline.CancelAfter(silence);
                    _feed.Hear(trace);
                }
            }
        }
        finally
        {
            await ended.CancelAsync();
            await keepingAlive.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task KeepAliveAsync(SeedLinkSession session, CancellationToken ended)
    {
        using var timer = new PeriodicTimer(KeepAliveInterval, _time);
        while (await timer.WaitForNextTickAsync(ended))
        {
            await session.KeepAliveAsync(ended);
        }
    }

    private Trace? Read(byte[] record)
    {
        try
        {
            return MiniSeed.Read(record, out _);
        }
        catch (BadInputException error)
        {
            _feed.Complain(
                Trouble.Packet,
                error.At("a SeedLink packet is unreadable", "SeedLink のパケットを読めません").Reason
            );
            return null;
        }
    }
}
