using System.Net;
using System.Net.Sockets;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Seismometers.Formats;

namespace TResq.Seismometers.Streams;

/// <summary>
/// One UDP socket, and the seismometers that share it. A port that cannot be bound is tried again each second.
/// </summary>
internal sealed class UdpPort : IAsyncDisposable
{
    private const int BufferBytes = 1 << 20;
    private const int MostDatagramBytes = 1 << 16;

    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;
    private volatile SensorFeed[] _feeds;

    public UdpPort(HostPort listen, SensorFeed[] feeds, TimeProvider time)
    {
        _feeds = feeds;
        _running = RunAsync(listen, time, _stop.Token);
    }

    public IPEndPoint? Address { get; private set; }

    public void Serve(SensorFeed[] feeds) => _feeds = feeds;

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _stop.Dispose();
    }

    private static IEnumerable<Trace> Read(ReadOnlySpan<byte> datagram, SeismometerStream settings) =>
        settings.Protocol == StreamProtocol.Win
            ? WinDatagram
                .Read(datagram)
                .Select(trace => trace with { Start = trace.Start.AddHours(9 - (settings.UtcOffsetHours ?? 9)) })
            : [ShakeDatagram.Read(datagram, settings.RateHz ?? 100)];

    private async Task RunAsync(HostPort listen, TimeProvider time, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await ListenAsync((IPEndPoint)listen.ToEndPoint(), stop);
            }
            catch (Exception error)
            {
                // Whatever went wrong, a port that stayed closed would leave the plant deaf.
                Address = null;
                var pause = Task.Delay(TimeSpan.FromSeconds(1), time, stop);
                foreach (var feed in stop.IsCancellationRequested ? [] : _feeds)
                {
                    feed.Complain(Trouble.Link, SystemWords.CannotListen($"{listen}", error));
                }

                await pause.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task ListenAsync(IPEndPoint address, CancellationToken stop)
    {
        using var socket = new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp)
        {
            ReceiveBufferSize = BufferBytes,
        };
        if (address.Address.Equals(IPAddress.IPv6Any))
        {
            socket.DualMode = true;
        }

        socket.Bind(address);
        Address = (IPEndPoint)socket.LocalEndPoint!;

        // A busy port must not keep the caller, who has only waited for the bind.
        await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        var buffer = new byte[MostDatagramBytes];
        while (true)
        {
            var received = await socket.ReceiveFromAsync(buffer, address, stop);
            Deliver(buffer.AsSpan(0, received.ReceivedBytes), ((IPEndPoint)received.RemoteEndPoint).Address);
        }
    }

    private void Deliver(ReadOnlySpan<byte> datagram, IPAddress sender)
    {
        var feeds = _feeds;
        var takers = Array.FindAll(feeds, feed => feed.Senders.Allows(sender));
        foreach (var feed in takers.Length == 0 ? feeds : [])
        {
            feed.ComplainIfSilent(
                Trouble.Sender,
                new(
                    $"packets from {sender} are refused: it is not in allowFrom",
                    $"{sender} は許可する送信元 allowFrom にないため、パケットを破棄しています"
                )
            );
        }

        foreach (var feed in takers)
        {
            try
            {
                foreach (var trace in Read(datagram, feed.Settings))
                {
                    feed.Hear(trace);
                }
            }
            catch (BadInputException error)
            {
                feed.Complain(
                    Trouble.Packet,
                    error.At($"a packet from {sender} is unreadable", $"{sender} からのパケットを読めません").Reason
                );
            }
        }
    }
}
