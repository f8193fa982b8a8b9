using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using TResq.Simulator.Distributors;
using TResq.Simulator.Works;

namespace TResq.Benchmarks.Speed;

/// <summary>
/// Sends reports of a strong earthquake under the site. It sends no health checks, which would keep the path warm.
/// </summary>
internal sealed class Distributor(IPEndPoint receiver) : IDisposable
{
    private Socket _socket = Dial(receiver);
    private VirtualQuake _quake = new("20000101000000", default, DemoPlant.Place, 10, 7.6);
    private VirtualQuake _small = new("20010101000000", default, DemoPlant.Place, 10, 4);

    public static Socket Dial(IPEndPoint address)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        socket.Connect(address);
        return socket;
    }

    /// <summary>Returns the timestamp of the send.</summary>
    public long Report()
    {
        _quake = _quake with
        {
            Id = $"{long.Parse(_quake.Id, null) + 1}",
            Origin = DateTimeOffset.UtcNow.AddSeconds(-3),
        };
        return Send(_quake.Code(1, DateTimeOffset.UtcNow));
    }

    /// <summary>One more earthquake of a swarm, with an id of its own.</summary>
    public void SmallReport()
    {
        _small = _small with
        {
            Id = $"{long.Parse(_small.Id, null) + 1}",
            Origin = DateTimeOffset.UtcNow.AddSeconds(-3),
        };
        Send(_small.Code(1, DateTimeOffset.UtcNow));
    }

    public void Cancel() => Send(_quake.CancelCode(1, DateTimeOffset.UtcNow));

    public long Send(string telegram)
    {
        var frame = Encoding.ASCII.GetBytes($"{telegram.Length:00000000}AN{telegram}");
        var sentAt = Stopwatch.GetTimestamp();
        _socket.Send(frame);
        return sentAt;
    }

    public void Redial()
    {
        _socket.Close(0);
        _socket = Dial(receiver);
    }

    public void Dispose() => _socket.Dispose();
}
