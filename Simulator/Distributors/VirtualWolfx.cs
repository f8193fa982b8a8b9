using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;

namespace TResq.Simulator.Distributors;

/// <summary>The Wolfx relay: a WebSocket with a heartbeat on connecting and every minute.</summary>
public sealed class VirtualWolfx : IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, Subscriber> _clients = [];
    private readonly TimeProvider _time;
    private readonly ITimer _heartbeats;
    private LoopbackWeb? _web;
    private volatile bool _cut;

    private VirtualWolfx(TimeProvider time)
    {
        _time = time;
        _heartbeats = time.CreateTimer(
            _ => Broadcast(Stamped("heartbeat")),
            null,
            TimeSpan.FromMinutes(1),
            TimeSpan.FromMinutes(1)
        );
    }

    /// <summary>The line's "url".</summary>
    public string Url => $"ws://{_web!.Authority}/jma_eew";

    public bool IsConnected => !_cut && !_clients.IsEmpty;

    public static async Task<VirtualWolfx> StartAsync(TimeProvider time)
    {
        var relay = new VirtualWolfx(time);
        relay._web = await LoopbackWeb.StartAsync(relay.AnswerAsync);
        return relay;
    }

    /// <summary>
    /// Relays a code telegram, without the keys that only repeat it. False where nobody is connected.
    /// </summary>
    public bool Send(string code) => Broadcast(new { type = "jma_eew", OriginalText = code });

    public void Cut()
    {
        _cut = true;
        foreach (var client in _clients.Values)
        {
            client.Drop();
        }
    }

    public void Restore() => _cut = false;

    public async ValueTask DisposeAsync()
    {
        Cut();
        await _heartbeats.DisposeAsync();
        await _web!.DisposeAsync();
    }

    private object Stamped(string type) => new { type, timestamp = _time.GetUtcNow().ToUnixTimeMilliseconds() };

    private bool Broadcast(object message) =>
        _clients.Values.Aggregate(false, (sent, client) => client.Send(message) || sent);

    private async Task AnswerAsync(HttpContext context)
    {
        var client = _clients[context.Connection.Id] = new();
        try
        {
            if (_cut)
            {
                context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
                return;
            }

            using var socket = await context.WebSockets.AcceptWebSocketAsync();
            client.Send(Stamped("heartbeat"));
            await client.ServeAsync(socket, text => _ = text == "ping" && client.Send(Stamped("pong")));
        }
        finally
        {
            _clients.TryRemove(context.Connection.Id, out _);
        }
    }
}
