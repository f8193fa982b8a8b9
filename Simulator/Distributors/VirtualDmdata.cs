using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace TResq.Simulator.Distributors;

/// <summary>DMDATA's API v2. A socket that is lost without a goodbye keeps its slot until it is deleted.</summary>
public sealed class VirtualDmdata : IAsyncDisposable
{
    private static readonly TimeSpan PingPeriod = TimeSpan.FromSeconds(20);

    private readonly TimeProvider _time;
    private readonly ITimer _pings;
    private LoopbackWeb? _web;
    private volatile bool _cut;
    private int _connected;

    private VirtualDmdata(TimeProvider time, int slots)
    {
        _time = time;
        Account = new(slots);
        _pings = time.CreateTimer(
            _ => Broadcast(new { type = "ping", pingId = RandomNumberGenerator.GetHexString(6) }),
            null,
            PingPeriod,
            PingPeriod
        );
    }

    /// <summary>The line's "url".</summary>
    public string Url => $"http://{_web!.Authority}/v2";

    /// <summary>The one key that it accepts.</summary>
    public string ApiKey { get; } = RandomNumberGenerator.GetHexString(32);

    public DmdataAccount Account { get; }

    public bool IsConnected => !_cut && Volatile.Read(ref _connected) > 0;

    public static async Task<VirtualDmdata> StartAsync(TimeProvider time, int slots = 1)
    {
        var provider = new VirtualDmdata(time, slots);
        provider._web = await LoopbackWeb.StartAsync(provider.AnswerAsync);
        return provider;
    }

    /// <summary>Sends an XML telegram, gzipped. False where nobody is connected.</summary>
    public bool Send(string xml)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(xml));
        }

        var body = packed.ToArray();
        return Broadcast(
            new
            {
                type = "data",
                version = "2.0",
                id = Convert.ToHexStringLower(SHA384.HashData(body)),
                classification = "eew.forecast",
                head = new
                {
                    type = "VXSE45",
                    author = "RJTD",
                    time = _time.GetUtcNow().UtcDateTime,
                    test = !xml.Contains("<Status>通常<", StringComparison.Ordinal),
                    xml = true,
                },
                format = "xml",
                compression = "gzip",
                encoding = "base64",
                body,
            }
        );
    }

    public void Cut()
    {
        _cut = true;
        Array.ForEach(Account.Open, slot => slot.Client.Drop());
    }

    public void Restore() => _cut = false;

    public async ValueTask DisposeAsync()
    {
        Cut();
        await _pings.DisposeAsync();
        await _web!.DisposeAsync();
    }

    private static Task RefuseAsync(HttpContext context, int code, string message)
    {
        context.Response.StatusCode = code;
        return context.Response.WriteAsJsonAsync(new { status = "error", error = new { message, code } });
    }

    private bool Broadcast(object message) =>
        Account.Open.Aggregate(false, (sent, slot) => slot.Client.Send(message) || sent);

    private Task AnswerAsync(HttpContext context) =>
        (context.Request.Method, context.Request.Path.Value!.Split('/')) switch
        {
            _ when _cut => RefuseAsync(context, 503, "The virtual line is cut."),
            ("GET", ["", "v2", "websocket"]) => ServeAsync(context),
            _ when context.Request.Headers.Authorization
                    != $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{ApiKey}:"))}" => RefuseAsync(
                context,
                401,
                "Unknown key."
            ),
            ("POST", ["", "v2", "socket"]) => IssueAsync(context),
            ("GET", ["", "v2", "socket"]) => context.Response.WriteAsJsonAsync(
                new
                {
                    status = "ok",
                    items = Account.Open.Select(slot => new
                    {
                        slot.Id,
                        slot.AppName,
                        status = "open",
                    }),
                }
            ),
            ("DELETE", ["", "v2", "socket", var id]) when int.TryParse(id, out var number) && Account.Close(number) =>
                Task.CompletedTask,
            _ => RefuseAsync(context, 404, "No such thing."),
        };

    private async Task IssueAsync(HttpContext context)
    {
        var request = await context.Request.ReadFromJsonAsync<JsonObject>();
        await (
            Account.Issue((string?)request?["appName"]) is { } slot
                ? context.Response.WriteAsJsonAsync(
                    new
                    {
                        status = "ok",
                        slot.Ticket,
                        websocket = new
                        {
                            slot.Id,
                            url = $"ws://{_web!.Authority}/v2/websocket?ticket={slot.Ticket}",
                            expiration = 300,
                        },
                    }
                )
                : RefuseAsync(context, 409, "No slot is free.")
        );
    }

    private async Task ServeAsync(HttpContext context)
    {
        using var socket = await context.WebSockets.AcceptWebSocketAsync("dmdata.v2");
        var (slot, code) = Account.Redeem(context.Request.Query["ticket"].ToString());
        var client = slot?.Client ?? new();
        client.Send(
            slot is null
                ? new
                {
                    type = "error",
                    error = "The ticket opens no socket.",
                    code,
                    close = true,
                }
                : new
                {
                    type = "start",
                    socketId = slot.Id,
                    time = _time.GetUtcNow().UtcDateTime,
                }
        );
        if (slot is null || _cut)
        {
            client.Drop();
        }

        Interlocked.Increment(ref _connected);
        var saidGoodbye = await client.ServeAsync(socket, text =>
            _ = (string?)JsonNode.Parse(text)?["type"] == "ping" && client.Send(new { type = "pong" })
        );
        Interlocked.Decrement(ref _connected);
        if (slot is not null && saidGoodbye && !_cut)
        {
            Account.Close(slot.Id);
        }
    }
}
