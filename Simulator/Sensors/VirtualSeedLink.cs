using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using TResq.Seismometers.Formats;

namespace TResq.Simulator.Sensors;

/// <summary>
/// A SeedLink 3 or 4 server of one station on loopback. It serves one client at a time, and every channel whatever is
/// selected.
/// </summary>
public sealed class VirtualSeedLink : IAsyncDisposable
{
    private const int RecordBytes = 512;
    private const int MostCommandsKept = 1000;

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentQueue<string> _commands = [];
    private readonly Lock _sending = new();
    private readonly int _version;
    private readonly string _network;
    private readonly string _station;
    private readonly Task _serving;
    private volatile NetworkStream? _subscriber;
    private long _sequence;

    public VirtualSeedLink(int version, string network, string station)
    {
        _version = version;
        _network = network;
        _station = station;
        _listener.Start();
        _serving = Task.Run(ServeAsync);
    }

    public IPEndPoint Address => (IPEndPoint)_listener.LocalEndpoint;

    public bool IsStreaming => _subscriber is not null;

    public IReadOnlyCollection<string> Commands => _commands;

    /// <summary>Sends motion in gal as HNN, HNE and HNZ of location 00.</summary>
    public void Send(
        DateTimeOffset start,
        double rateHz,
        double countsPerGal,
        double[] north,
        double[] east,
        double[] up
    )
    {
        foreach (var (channel, gal) in new[] { ("HNN", north), ("HNE", east), ("HNZ", up) })
        {
            var trace = new Trace(
                _network,
                _station,
                "00",
                channel,
                start,
                rateHz,
                Array.ConvertAll(gal, sample => Math.Round(sample * countsPerGal))
            );
            foreach (var record in MiniSeed.Write(trace).Chunk(RecordBytes))
            {
                SendRecord(record);
            }
        }
    }

    public void SendRecord(byte[] record)
    {
        var sequence = Interlocked.Increment(ref _sequence);
        Write(
            _version == 4
                ? Frame(record is [(byte)'M', ..] ? "3D" : "2D", sequence, record)
                : [.. Encoding.ASCII.GetBytes($"SL{sequence & 0xFFFFFF:X6}"), .. record]
        );
    }

    public void Disconnect() => Interlocked.Exchange(ref _subscriber, null)?.Dispose();

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _serving;
        _listener.Dispose();
        _stop.Dispose();
    }

    private byte[] Frame(string format, long sequence, byte[] payload)
    {
        var id = Encoding.ASCII.GetBytes($"{_network}_{_station}");
        var numbers = new byte[12];
        BinaryPrimitives.WriteInt32LittleEndian(numbers, payload.Length);
        BinaryPrimitives.WriteInt64LittleEndian(numbers.AsSpan(4), sequence);
        return [.. Encoding.ASCII.GetBytes($"SE{format}"), .. numbers, (byte)id.Length, .. id, .. payload];
    }

    private void Write(byte[] packet)
    {
        try
        {
            lock (_sending)
            {
                _subscriber?.Write(packet);
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // As on a real server, a client that has gone misses the packet.
        }
    }

    private async Task ServeAsync()
    {
        while (!_stop.IsCancellationRequested)
        {
            try
            {
                using var client = await _listener.AcceptTcpClientAsync(_stop.Token);
                client.NoDelay = true;
                await ConverseAsync(client.GetStream());
            }
            catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
            {
                // The next client is served.
            }

            _subscriber = null;
        }
    }

    private async Task ConverseAsync(NetworkStream wire)
    {
        using var reader = new StreamReader(wire, Encoding.ASCII);
        while (await reader.ReadLineAsync(_stop.Token) is { } command)
        {
            if (command == "END")
            {
                _subscriber = wire;
            }
            else if (command == "INFO ID")
            {
                Write(_version == 4 ? Frame("JI", 0, "{}"u8.ToArray()) : [.. "SLINFO  "u8, .. new byte[RecordBytes]]);
            }
            else
            {
                await wire.WriteAsync(Encoding.ASCII.GetBytes(Answer(command) + "\r\n"), _stop.Token);
            }

            _commands.Enqueue(command);
            _ = _commands.Count > MostCommandsKept && _commands.TryDequeue(out _);
        }
    }

    private string Answer(string command) =>
        (_version, command.Split(' ')) switch
        {
            (4, ["HELLO"]) => "SeedLink v4.0 (TResq) :: SLPROTO:4.0\r\nVirtual station",
            (_, ["HELLO"]) => "SeedLink v3.1 (TResq)\r\nVirtual station",
            (4, ["STATION", var id]) when id == $"{_network}_{_station}" => "OK",
            (3, ["STATION", var station, var network]) when (station, network) == (_station, _network) => "OK",
            (4, ["SLPROTO", "4.0"]) or (_, ["SELECT", _] or ["DATA"]) => "OK",
            _ => _version == 4 ? "ERROR ARGUMENTS not served here" : "ERROR",
        };
}
