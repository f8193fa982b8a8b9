using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TResq.Simulator.Distributors;

/// <summary>
/// The distributor's end of a JMA socket line. It keeps one connection, and checks its health every second.
/// </summary>
public sealed class VirtualJmaDistributor : IAsyncDisposable
{
    private static readonly TimeSpan RedialWait = TimeSpan.FromSeconds(0.1);

    private readonly CancellationTokenSource _stop = new();
    private readonly Lock _gate = new();
    private readonly TcpListener? _listener;
    private readonly ITimer _healthChecks;
    private readonly Task _running;
    private Socket? _socket;
    private volatile bool _cut;
    private volatile bool _answered;

    private VirtualJmaDistributor(IPEndPoint address, TcpListener? listener, TimeProvider time)
    {
        Address = address;
        _listener = listener;
        _healthChecks = time.CreateTimer(
            _ => Write("EN", "chk"),
            null,
            TimeSpan.FromSeconds(1),
            TimeSpan.FromSeconds(1)
        );
        _running = Task.Run(RunAsync);
    }

    /// <summary>What it dials, or where it listens.</summary>
    public IPEndPoint Address { get; }

    /// <summary>The receiver has answered on the present connection.</summary>
    public bool IsConnected => _answered && !_cut;

    /// <summary>For a line with "listen". It dials until it gets through, and again after each loss.</summary>
    public static VirtualJmaDistributor Dial(IPEndPoint receiver, TimeProvider time) => new(receiver, null, time);

    /// <summary>For a line with "connect".</summary>
    public static VirtualJmaDistributor Listen(TimeProvider time)
    {
        var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return new((IPEndPoint)listener.LocalEndpoint, listener, time);
    }

    /// <summary>Sends a code or XML telegram. False where there is no connection to send it on.</summary>
    public bool Send(string telegram) => Write("aN", telegram);

    public void Cut()
    {
        lock (_gate)
        {
            _cut = true;
            _answered = false;
            _socket?.Dispose();
        }
    }

    public void Restore() => _cut = false;

    public async ValueTask DisposeAsync()
    {
        await _healthChecks.DisposeAsync();
        await _stop.CancelAsync();
        await _running;
        _listener?.Dispose();
        _stop.Dispose();
    }

    private async Task RunAsync()
    {
        while (!_stop.IsCancellationRequested)
        {
            await ServeAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _answered = false;
            await Task.Delay(RedialWait, _stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task ServeAsync()
    {
        using var socket = _listener is null
            ? new Socket(Address.AddressFamily, SocketType.Stream, ProtocolType.Tcp)
            : await _listener.AcceptSocketAsync(_stop.Token);
        if (_listener is null && !_cut)
        {
            await socket.ConnectAsync(Address, _stop.Token);
        }

        lock (_gate)
        {
            if (_cut || Equals(socket.LocalEndPoint, socket.RemoteEndPoint))
            {
                return;
            }

            socket.NoDelay = true;
            _socket = socket;
        }

        Write("EN", "chk");
        var answers = new byte[1024];
        while (await socket.ReceiveAsync(answers, _stop.Token) > 0)
        {
            _answered = true;
        }
    }

    private bool Write(string type, string payload)
    {
        lock (_gate)
        {
            try
            {
                return _socket?.Send(
                        Encoding.UTF8.GetBytes($"{Encoding.UTF8.GetByteCount(payload):00000000}{type}{payload}")
                    ) > 0;
            }
            catch (Exception lost) when (lost is SocketException or ObjectDisposedException)
            {
                return false;
            }
        }
    }
}
