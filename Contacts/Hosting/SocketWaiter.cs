using System.Net.Sockets;

namespace TResq.Contacts.Hosting;

/// <summary>Waits on the sockets of all links at once.</summary>
internal sealed class SocketWaiter
{
    private readonly List<Socket> _reading = [];
    private readonly List<Socket> _connecting = [];
    private readonly List<Socket> _failing = [];
    private readonly HashSet<Socket> _ready = [];

    public bool IsReady(ModuleLink link) => link.Socket is { } socket && _ready.Contains(socket);

    public void Wait(ModuleLink[] links, int milliseconds)
    {
        _reading.Clear();
        _connecting.Clear();
        _failing.Clear();
        _ready.Clear();
        foreach (var link in links)
        {
            if (link.Socket is { } socket)
            {
                (link.IsConnecting ? _connecting : _reading).Add(socket);
            }
        }

        if (_reading.Count + _connecting.Count == 0)
        {
            Thread.Sleep(milliseconds);
            return;
        }

        // Windows tells of a failed connect only in the third list.
        _failing.AddRange(_connecting);
        try
        {
            Socket.Select(_reading, _connecting, _failing, milliseconds * 1000);
        }
        catch (SocketException)
        {
            // The system is short of memory, say. Each link has its deadline, so a lasting failure is reported.
            Thread.Sleep(1);
            return;
        }

        _ready.UnionWith(_reading);
        _ready.UnionWith(_connecting);
        _ready.UnionWith(_failing);
    }
}
