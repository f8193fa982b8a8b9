using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace TResq.Simulator.Sensors;

/// <summary>A Raspberry Shake 4D's UDP datacast: a quarter of a second of one channel in each datagram.</summary>
public sealed class VirtualShake(IPEndPoint target, double countsPerGal = 3845) : IDisposable
{
    public const double NorthOffsetGal = -86;
    public const double EastOffsetGal = -64;
    public const double GravityGal = 980.665;

    /// <summary>2 g, gravity included.</summary>
    public const double FullScaleGal = 2 * GravityGal;

    private readonly Socket _socket = new(target.AddressFamily, SocketType.Dgram, ProtocolType.Udp);

    /// <summary>Sends the ground's motion, in gal, at once. The caller sets the pace.</summary>
    public void Send(
        DateTimeOffset start,
        double rateHz,
        ReadOnlySpan<double> north,
        ReadOnlySpan<double> east,
        ReadOnlySpan<double> up
    )
    {
        var packet = (int)Math.Ceiling(rateHz / 4);
        for (var at = 0; at < up.Length; at += packet)
        {
            var time = start.AddSeconds(at / rateHz);
            var count = Math.Min(packet, up.Length - at);
            Send("EHZ", time, new double[count], 0);
            Send("ENE", time, east.Slice(at, count).ToArray(), EastOffsetGal);
            Send("ENN", time, north.Slice(at, count).ToArray(), NorthOffsetGal);
            Send("ENZ", time, up.Slice(at, count).ToArray(), GravityGal);
        }
    }

    public void Dispose() => _socket.Dispose();

    private void Send(string channel, DateTimeOffset start, double[] gal, double offsetGal)
    {
        var counts = gal.Select(sample =>
            (long)Math.Round(Math.Clamp(sample + offsetGal, -FullScaleGal, FullScaleGal) * countsPerGal)
        );
        var text = string.Create(
            CultureInfo.InvariantCulture,
            $"{{'{channel}', {(start - DateTimeOffset.UnixEpoch).TotalSeconds:F3}, {string.Join(", ", counts)}}}"
        );
        _socket.SendTo(Encoding.ASCII.GetBytes(text), target);
    }
}
