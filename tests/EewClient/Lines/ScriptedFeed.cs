using System.Collections.Concurrent;
using System.Net.WebSockets;
using System.Text;
using System.Threading.Channels;
using Microsoft.AspNetCore.Http;
using TResq.Simulator.Distributors;

namespace TResq.EewClient.Tests.Lines;

/// <summary>A web server on which a test plays a provider with literal replies and messages.</summary>
internal sealed class ScriptedFeed : IAsyncDisposable
{
    private readonly Channel<WebSocket> _sockets = Channel.CreateUnbounded<WebSocket>();
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private LoopbackWeb? _web;
    private WebSocket? _socket;

    public string Authority => _web!.Authority;

    public ConcurrentQueue<(string Call, string Authorization, string Body)> Requests { get; } = [];

    /// <summary>
    /// The reply to a call such as "POST /v2/socket". Status 0 never answers, and 101 opens a WebSocket.
    /// </summary>
    public Func<string, (int Status, string Body)> Reply { get; set; } = _ => (101, "");

    public static async Task<ScriptedFeed> StartAsync()
    {
        var feed = new ScriptedFeed();
        feed._web = await LoopbackWeb.StartAsync(feed.AnswerAsync);
        return feed;
    }

    public async Task<WebSocket> Accept() => _socket = await _sockets.Reader.ReadAsync().AsTask().WaitAsync(Soon.Limit);

    public Task Send(string text, bool whole = true) =>
        _socket!.SendAsync(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, whole, CancellationToken.None);

    public async Task<string> Read()
    {
        var buffer = new byte[1024];
        var message = await _socket!.ReceiveAsync(buffer, CancellationToken.None).WaitAsync(Soon.Limit);
        return Encoding.UTF8.GetString(buffer, 0, message.Count);
    }

    public ValueTask DisposeAsync()
    {
        _ended.TrySetResult();
        return _web!.DisposeAsync();
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        var response = context.Response;
        using var reader = new StreamReader(request.Body);
        var call = $"{request.Method} {request.Path}{request.QueryString}";
        var (status, body) = Reply(call);
        Requests.Enqueue((call, $"{request.Headers.Authorization}", await reader.ReadToEndAsync()));
        if (status == 101)
        {
            _sockets.Writer.TryWrite(
                await context.WebSockets.AcceptWebSocketAsync(
                    context.WebSockets.WebSocketRequestedProtocols.SingleOrDefault()
                )
            );
        }

        if (status is 0 or 101)
        {
            await _ended.Task;
            return;
        }

        response.StatusCode = status;
        await response.WriteAsync(body);
    }
}
