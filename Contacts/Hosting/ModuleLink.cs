using System.Net.Sockets;
using TResq.Contacts.Driving;
using TResq.Protection.Description;
using TResq.Protection.Inputs;
using TResq.Protection.Outputs;

namespace TResq.Contacts.Hosting;

/// <summary>
/// A driver on a non-blocking socket. Any thread may order, and so send. Only the loop's thread opens, reads and closes,
/// and it opens and closes outside the lock, so that an order never waits for a dead module.
/// </summary>
internal sealed class ModuleLink(ModulePlan plan, Action<Input> report, Func<TimeSpan> clock) : IDisposable
{
    private readonly Lock _gate = new();
    private readonly ModuleDriver _driver = new(plan, report);
    private readonly HostAddress _address = new(HostPort.Parse(plan.Module.Address));

    public Socket? Socket { get; private set; }

    public bool IsConnecting { get; private set; }

    /// <summary>False where the plan is for another device.</summary>
    public bool TryAdopt(ModulePlan next)
    {
        lock (_gate)
        {
            var same = _driver.Plan.IsSameDevice(next);
            if (same)
            {
                _driver.Adopt(next);
            }

            return same;
        }
    }

    /// <summary>True where a stop is left waiting for a reply.</summary>
    public bool Order(ModuleOrders orders, TimeSpan now)
    {
        lock (_gate)
        {
            _driver.Order(orders, now);
            Send(now);
            return _driver.StopWaits(now);
        }
    }

    /// <summary>Does what is due, and returns when something next is.</summary>
    public TimeSpan Tend(TimeSpan beatAt)
    {
        while (true)
        {
            if (IsConnecting && Socket is null)
            {
                Connect();
            }

            LinkAction action;
            lock (_gate)
            {
                var now = clock();
                _driver.Beat(beatAt);
                action = _driver.Tend(now);
                if (action == LinkAction.None)
                {
                    Send(now);
                    return _driver.WakeAt(now);
                }
            }

            Close();
            if (action == LinkAction.Connect)
            {
                _address.Refresh();
                IsConnecting = true;
            }
        }
    }

    /// <summary>The socket has finished connecting, or has something to read.</summary>
    public void Ready(Span<byte> buffer)
    {
        if (IsConnecting)
        {
            IsConnecting = false;
            var result = (SocketError)(int)Socket!.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Error)!;
            lock (_gate)
            {
                if (result == SocketError.Success)
                {
                    _driver.Connected();
                    Send(clock());
                }
                else
                {
                    _driver.Closed(Explain(result), clock());
                }
            }

            return;
        }

        lock (_gate)
        {
            var count = Socket!.Receive(buffer, SocketFlags.None, out var error);
            var now = clock();
            if (count > 0)
            {
                _driver.Received(buffer[..count], now);
                Send(now);
            }
            else if (error != SocketError.WouldBlock)
            {
                _driver.Closed(Explain(error), now);
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            _driver.Closed("closed by TResq", clock());
        }

        Close();
    }

    private static string Explain(SocketError error) => error switch
    {
        SocketError.Success or SocketError.ConnectionReset or SocketError.Shutdown => "it closed the connection",
        SocketError.ConnectionRefused => "it refuses connections",
        SocketError.HostNotFound => "its host name is unknown",
        SocketError.HostUnreachable or SocketError.NetworkUnreachable => "there is no route to it",
        _ => $"socket error {error}",
    };

    private void Send(TimeSpan now)
    {
        var request = _driver.NextRequest(now);
        if (!request.IsEmpty && Socket!.Send(request, SocketFlags.None, out var error) != request.Length)
        {
            _driver.Closed(Explain(error), now);
        }
    }

    // Not ConnectAsync: that would enrol the socket with the runtime's own poller, which then wakes at every reply.
    private void Connect()
    {
        var lookingUp = _address.IsLookingUp;
        if (_address.EndPoint is not { } endPoint)
        {
            if (!lookingUp)
            {
                NotConnected(SocketError.HostNotFound);
            }

            return;
        }

        try
        {
            // With no linger even a crash resets the connection, and an unsent run write dies with it.
            Socket = new(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { Blocking = false, NoDelay = true, LingerState = new(true, 0) };
            Socket.Connect(endPoint);
        }
        catch (SocketException error)
        {
            if (error.SocketErrorCode is not (SocketError.WouldBlock or SocketError.InProgress))
            {
                NotConnected(error.SocketErrorCode);
            }
        }
    }

    private void NotConnected(SocketError error)
    {
        IsConnecting = false;
        lock (_gate)
        {
            _driver.Closed(Explain(error), clock());
        }
    }

    private void Close()
    {
        Socket?.Dispose();
        (Socket, IsConnecting) = (null, false);
    }
}
