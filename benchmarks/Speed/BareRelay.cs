using System.Net;
using System.Net.Sockets;

namespace TResq.Benchmarks.Speed;

/// <summary>
/// Answers any bytes with prepared writes. It reads and decides nothing, so its time is the machine's limit.
/// </summary>
internal sealed class BareRelay : IDisposable
{
    private static readonly byte[] AllCoilsOn = Convert.FromHexString("000100000009010F0000000A02FF03");

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public BareRelay(Rack rack)
    {
        _listener.Start();
        new Thread(() => Relay(Array.ConvertAll(rack.Addresses, Distributor.Dial))) { IsBackground = true }.Start();
    }

    public IPEndPoint Address => (IPEndPoint)_listener.LocalEndpoint;

    public void Dispose() => _listener.Dispose();

    private void Relay(Socket[] modules)
    {
        using var line = _listener.AcceptSocket();
        var buffer = new byte[4096];
        while (line.Receive(buffer, SocketFlags.None, out _) > 0)
        {
            Array.ForEach(modules, module => module.Send(AllCoilsOn));
            Array.ForEach(modules, module => module.Receive(buffer));
        }

        Array.ForEach(modules, module => module.Dispose());
    }
}
