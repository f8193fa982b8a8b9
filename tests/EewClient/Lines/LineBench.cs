using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using TResq.EewClient.Lines;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Simulator.Distributors;

namespace TResq.EewClient.Tests.Lines;

/// <summary>Real lines on a fake clock, and everything that they post.</summary>
internal sealed class LineBench : IAsyncDisposable
{
    private readonly ConcurrentQueue<Input> _posted = [];

    public LineBench() => Lines = new(Post, Clock, name => name == "KEY" ? Key : null) { FirstHost = _ => FirstHost };

    public static EewLine Listening { get; } =
        new()
        {
            Name = "main",
            Protocol = LineProtocol.JmaSocket,
            Listen = "127.0.0.1:0",
        };

    public static VirtualQuake Offshore { get; } =
        new("20260301115950", new(2026, 3, 1, 11, 59, 48, TimeSpan.FromHours(9)), new(38.1, 142.9), 24, 7.6);

    public LineClock Clock { get; } = new();

    public EewLines Lines { get; }

    public int? FirstHost { get; set; }

    public string? Key { get; set; }

    /// <summary>Runs on the posting thread, as the decision may.</summary>
    public Action<Input>? Deciding { get; set; }

    public static byte[] Frame(string type, string payload) =>
        Encoding.UTF8.GetBytes($"{Encoding.UTF8.GetByteCount(payload):00000000}{type}{payload}");

    public static Socket Bound()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    public T[] All<T>() => [.. _posted.OfType<T>()];

    /// <summary>Waits for the nth input of a type, counting from 1.</summary>
    public async Task<T> Nth<T>(int n = 1)
    {
        await Soon.True(() => All<T>().Length >= n, $"{typeof(T).Name} number {n}");
        return All<T>()[n - 1];
    }

    public Task Apply(params EewLine[] lines) => Lines.ApplyAsync(lines);

    public async Task<JmaPeer> Dial(string line = "main")
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(Lines.ListeningOn(line)!);
        return new(socket);
    }

    /// <summary>Whatever a test has made a line say, it has said in Japanese too.</summary>
    public async ValueTask DisposeAsync()
    {
        await Lines.DisposeAsync();
        Assert.All(
            All<LineDown>()
                .Select(down => down.Reason)
                .Concat(All<TelegramRejected>().Select(rejected => rejected.Reason)),
            reason => Wording.AssertJapanese(reason.Ja)
        );
    }

    private void Post(Input input)
    {
        _posted.Enqueue(input);
        Deciding?.Invoke(input);
    }
}
