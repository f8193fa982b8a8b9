using System.Net;
using System.Net.Sockets;
using TResq.Simulator.Modules;

namespace TResq.Contacts.Tests;

/// <summary>
/// A loopback port of its own in front of a module. While it is pulled, bytes wait, and are delivered late unless their
/// sender resets first.
/// </summary>
internal sealed class Cable : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly int _modulePort;
    private volatile TaskCompletionSource _plugged = new();
    private int _writesOffered;
    private int _writesDelivered;
    private int _writesLost;

    public Cable(VirtualModule module)
    {
        _modulePort = module.Port;
        _listener.Start();
        Plug();
        _ = Task.Run(AcceptAsync);
    }

    public string Address => $"{_listener.LocalEndpoint}";

    public int WritesOffered => Volatile.Read(ref _writesOffered);

    public int WritesDelivered => Volatile.Read(ref _writesDelivered);

    public int WritesLost => Volatile.Read(ref _writesLost);

    public void Pull() => _plugged = new();

    public void Plug() => _plugged.TrySetResult();

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = CarryAsync(await _listener.AcceptSocketAsync());
        }
    }

    private async Task CarryAsync(Socket accepted)
    {
        using Socket caller = accepted;
        using Socket module = new(SocketType.Stream, ProtocolType.Tcp);
        await module.ConnectAsync(IPAddress.Loopback, _modulePort);
        var buffer = new byte[300];
        while (await caller.ReceiveAsync(buffer) is > 0 and var count)
        {
            var writes = buffer[7] is 5 or 15 ? 1 : 0;
            Interlocked.Add(ref _writesOffered, writes);
            await _plugged.Task;
            if (caller.Poll(0, SelectMode.SelectRead) && WasReset(caller))
            {
                Interlocked.Add(ref _writesLost, writes);
                return;
            }

            Interlocked.Add(ref _writesDelivered, writes);
            await module.SendAsync(buffer.AsMemory(0, count));
            await caller.SendAsync(buffer.AsMemory(0, await module.ReceiveAsync(buffer)));
        }
    }

    // After an orderly close, the sender's kernel would go on retransmitting.
    private static bool WasReset(Socket caller) =>
        caller.Receive(new byte[1], SocketFlags.Peek, out var error) == 0 && error != SocketError.Success;
}
