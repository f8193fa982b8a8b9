using System.Net;
using System.Net.Sockets;
using TResq.Plants.Description;
using TResq.Plants.Reading;

namespace TResq.EewClient.Lines.Jma;

/// <summary>A JMA socket line on which the distributor dials us.</summary>
internal sealed class JmaListener(EewLine settings, TimeProvider time) : ILine
{
    private volatile IPEndPoint? _address;

    public TimeSpan LongestWait => TimeSpan.FromSeconds(2);

    public IPEndPoint? Address => _address;

    /// <summary>Binds before it first yields.</summary>
    public async Task AttemptAsync(LineOutlet outlet, CancellationToken stop)
    {
        var allowed = new AllowList(settings.AllowFrom);
        using var listener = Bind();
        using var stopping = stop.Register(listener.Dispose);
        var callers = new JmaCallers(outlet, TimeSpan.FromSeconds(settings.SilenceSeconds), time);
        _address = (IPEndPoint)listener.LocalEndPoint!;
        try
        {
            while (!stop.IsCancellationRequested)
            {
                // A failed accept, as when file handles run out, is no reason to drop the connections that work.
                await OwnThread
                    .Run(() => Accept(listener, allowed, callers))
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                callers.Explain(
                    new(
                        $"{settings.Listen} could not accept a connection",
                        $"{settings.Listen} で接続を受け付けられません"
                    )
                );
                await Task.Delay(TimeSpan.FromSeconds(0.1), time, stop);
            }
        }
        finally
        {
            _address = null;
            await callers.CloseAsync();
        }
    }

    private static void Accept(Socket listener, AllowList allowed, JmaCallers callers)
    {
        while (true)
        {
            var socket = listener.Accept();
            var sender = ((IPEndPoint)socket.RemoteEndPoint!).Address;
            if (allowed.Allows(sender))
            {
                callers.Admit(socket);
            }
            else
            {
                socket.Dispose();
                var shown = sender.IsIPv4MappedToIPv6 ? sender.MapToIPv4() : sender;
                callers.Explain(
                    new(
                        $"{shown} was refused, since allowFrom does not list it",
                        $"{shown} は許可する送信元 allowFrom にないため、接続を拒否しました"
                    )
                );
            }
        }
    }

    private Socket Bind()
    {
        var address = (IPEndPoint)HostPort.Parse(settings.Listen!).ToEndPoint();
        var listener = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            if (address.Address.Equals(IPAddress.IPv6Any))
            {
                listener.DualMode = true;
            }

            listener.Bind(address);
            listener.Listen();
            return listener;
        }
        catch (SocketException failure)
        {
            listener.Dispose();
            throw new LineException(SystemWords.CannotListen(settings.Listen!, failure));
        }
    }
}
