using System.Buffers;
using System.Net.WebSockets;
using System.Text;
using TResq.EewClient.Telegrams;

namespace TResq.EewClient.Lines;

/// <summary>
/// One WebSocket connection: whole messages in, replies out, and a ping of our own when the provider is quiet.
/// </summary>
internal sealed class WebSocketFeed(Uri url, string ping, double silenceSeconds, TimeProvider time) : IDisposable
{
    private const double LongestQuietSeconds = 20;
    private const double LongestTickSeconds = 5;
    private const int ReadBytes = 16_384;

    private readonly ClientWebSocket _socket = new();
    private readonly ArrayBufferWriter<byte> _message = new();

    public string? SubProtocol { get; init; }

    /// <summary>Throws why the connection has ended.</summary>
    /// <param name="hear">Returns the reply to a message, if it has one.</param>
    /// <param name="isDone">Asked after each message whether to close the connection and return.</param>
    /// <param name="stop">Ends it.</param>
    public async Task RunAsync(Func<byte[], string?> hear, Func<bool> isDone, CancellationToken stop)
    {
        if (SubProtocol is not null)
        {
            _socket.Options.AddSubProtocol(SubProtocol);
        }

        // The providers define their own pings, and say nothing of control frames.
        _socket.Options.KeepAliveInterval = TimeSpan.Zero;
        using var http = WebAccess.Client(url);
        await Step.RunAsync(
            new($"opening the WebSocket at {url.Authority}", $"{url.Authority} への WebSocket 接続"),
            token => _socket.ConnectAsync(url, http, token),
            time,
            stop
        );
        try
        {
            await HearAsync(hear, isDone, stop);
        }
        finally
        {
            // A provider frees the slot of a socket that says goodbye. One that cannot is lost already.
            await Step.RunAsync(
                    new("closing", "切断"),
                    token => _socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, token),
                    time,
                    CancellationToken.None
                )
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public void Dispose() => _socket.Dispose();

    private async Task HearAsync(Func<byte[], string?> hear, Func<bool> isDone, CancellationToken stop)
    {
        var quietSeconds = Math.Min(LongestQuietSeconds, silenceSeconds / 3);
        using var ticks = new PeriodicTimer(TimeSpan.FromSeconds(Math.Min(LongestTickSeconds, quietSeconds)), time);
        var heardAt = time.GetTimestamp();

        // Both providers speak first, so a socket that opens and says nothing is given up early.
        var limitSeconds = Math.Min(Step.Limit.TotalSeconds, silenceSeconds);
        var receiving = ReceiveAsync();
        var tick = ticks.WaitForNextTickAsync(stop).AsTask();
        while (true)
        {
            await Task.WhenAny(receiving, tick);
            stop.ThrowIfCancellationRequested();
            if (receiving.IsCompleted)
            {
                heardAt = time.GetTimestamp();
                limitSeconds = silenceSeconds;
                if (hear(await receiving) is { } reply)
                {
                    await SendAsync(reply, stop);
                }

                if (isDone())
                {
                    return;
                }

                receiving = ReceiveAsync();
                continue;
            }

            tick = ticks.WaitForNextTickAsync(stop).AsTask();
            var silentSeconds = time.GetElapsedTime(heardAt).TotalSeconds;
            if (silentSeconds >= limitSeconds)
            {
                throw new LineException(
                    $"{url.Authority} was silent for {limitSeconds} s",
                    $"{url.Authority} から {limitSeconds} 秒間、受信がありません"
                );
            }

            if (silentSeconds >= quietSeconds)
            {
                await SendAsync(ping, stop);
            }
        }
    }

    // Cancelling a receive would abort the socket before its goodbye, so only disposal ends this one.
    private async Task<byte[]> ReceiveAsync()
    {
        _message.ResetWrittenCount();
        ValueWebSocketReceiveResult part;
        do
        {
            try
            {
                part = await _socket.ReceiveAsync(_message.GetMemory(ReadBytes), CancellationToken.None);
            }
            catch (WebSocketException failure)
                when (failure.WebSocketErrorCode == WebSocketError.ConnectionClosedPrematurely)
            {
                throw new LineException(
                    $"the connection to {url.Authority} was cut",
                    $"{url.Authority} との接続が途中で切れました"
                );
            }

            _message.Advance(part.Count);
            if (part.MessageType == WebSocketMessageType.Close)
            {
                var status = $"{(int?)_socket.CloseStatus} {_socket.CloseStatusDescription}".TrimEnd();
                throw new LineException(
                    $"{url.Authority} closed the WebSocket: {status}",
                    $"{url.Authority} が WebSocket を閉じました: {status}"
                );
            }

            if (_message.WrittenCount > Telegram.MostBytes)
            {
                throw new LineException(
                    $"{url.Authority} sent a message of more than {Telegram.MostBytes} bytes",
                    $"{url.Authority} から {Telegram.MostBytes} バイトを超えるメッセージが届きました"
                );
            }
        } while (!part.EndOfMessage);
        return _message.WrittenSpan.ToArray();
    }

    private Task SendAsync(string text, CancellationToken stop) =>
        Step.RunAsync(
            new($"writing to {url.Authority}", $"{url.Authority} への送信"),
            token =>
                _socket.SendAsync(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, endOfMessage: true, token),
            time,
            stop
        );
}
