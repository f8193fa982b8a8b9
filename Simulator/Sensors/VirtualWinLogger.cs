using System.Net;
using System.Net.Sockets;
using TResq.Seismometers.Formats;

namespace TResq.Simulator.Sensors;

/// <summary>A logger that sends WIN over UDP, a second in each datagram. Its channels are north, east and up.</summary>
public sealed class VirtualWinLogger(IPEndPoint target, double countsPerGal, IReadOnlyList<string> channels)
    : IDisposable
{
    private readonly Socket _socket = new(target.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
    private byte _number;

    /// <summary>Sends whole seconds of motion, in gal, from a whole second on.</summary>
    public void Send(DateTimeOffset start, int rateHz, double[] north, double[] east, double[] up)
    {
        double[][] components = [north, east, up];
        for (var second = 0; second * rateHz < up.Length; second++)
        {
            SendSecond(
                Win.WriteSecond([
                    .. components.Select(
                        (gal, i) =>
                            new Trace(
                                "",
                                "",
                                "",
                                channels[i],
                                start.AddSeconds(second),
                                rateHz,
                                [.. gal.Skip(second * rateHz).Take(rateHz).Select(sample => sample * countsPerGal)]
                            )
                    ),
                ])
            );
        }
    }

    /// <summary>Sends a second block, given without its length.</summary>
    public void SendSecond(ReadOnlySpan<byte> block)
    {
        var length = block.Length + 2;
        _socket.SendTo([_number, _number++, 0xA0, (byte)(length >> 8), (byte)length, .. block], target);
    }

    public void Dispose() => _socket.Dispose();
}
