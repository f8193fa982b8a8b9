using System.Net;
using System.Net.Sockets;
using TResq.Plants.Description;

namespace TResq.EewClient.Lines.Jma;

/// <summary>
/// A JMA socket line on which we dial the distributor, and dial again when it closes or falls silent.
/// </summary>
internal sealed class JmaDialler(EewLine settings, TimeProvider time) : ILine
{
    private int _turn;

    public TimeSpan LongestWait => TimeSpan.FromSeconds(4);

    public async Task AttemptAsync(LineOutlet outlet, CancellationToken stop)
    {
        var address = await ResolveAsync(stop);
        using var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        await Step.RunAsync(
            new($"connecting to {settings.Connect}", $"{settings.Connect} への接続"),
            token => OwnThread.Run(() => Connect(socket, address, token)),
            time,
            stop
        );

        // Dialling a free local port can, by chance, be given that same port as its source.
        if (address.Equals(socket.LocalEndPoint))
        {
            throw new LineException(
                $"nothing listens on {settings.Connect}",
                $"{settings.Connect} は接続を待ち受けていません"
            );
        }

        // The address that answered is the first to be tried next time.
        _turn--;
        var connection = new JmaConnection(socket, outlet, time);
        var period = TimeSpan.FromSeconds(1);
        using var stopping = stop.Register(() => connection.Close(JmaConnection.ClosedByUs));
        using var watch = time.CreateTimer(_ => CloseIfSilent(connection), null, period, period);
        outlet.Alive();
        await OwnThread.Run(() => throw new LineException(connection.Run()));
    }

    private static void Connect(Socket socket, IPEndPoint address, CancellationToken token)
    {
        using var abort = token.Register(socket.Dispose);
        socket.Connect(address);
    }

    private void CloseIfSilent(JmaConnection connection)
    {
        if (connection.Quiet.TotalSeconds >= settings.SilenceSeconds)
        {
            connection.Close(
                new(
                    $"{settings.Connect} was silent for {settings.SilenceSeconds} s",
                    $"{settings.Connect} から {settings.SilenceSeconds} 秒間、受信がありません"
                )
            );
        }
    }

    /// <summary>A name's addresses take turns, so that a dead one does not hide the others.</summary>
    private async Task<IPEndPoint> ResolveAsync(CancellationToken stop)
    {
        var (host, port) = HostPort.Parse(settings.Connect!);
        IPAddress[] found = [];
        await Step.RunAsync(
            new($"looking up {host}", $"{host} の名前解決"),
            async token => found = await Dns.GetHostAddressesAsync(host, token).WaitAsync(token),
            time,
            stop
        );
        return found.Length > 0
            ? new(found[_turn++ % found.Length], port)
            : throw new LineException($"{host} has no address", $"{host} の IP アドレスが見つかりません");
    }
}
