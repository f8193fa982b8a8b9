using System.Runtime.InteropServices;

namespace TResq.Seismometers.Streams;

/// <summary>Tells a repeated packet from a new one whose clock has been set back.</summary>
internal sealed class RecentPackets
{
    private const int MostRemembered = 2048;

    private readonly HashSet<(int, DateTimeOffset, int)> _known = [];
    private readonly Queue<(int, DateTimeOffset, int)> _order = [];

    /// <summary>False for a repeat.</summary>
    public bool Add(ChannelPacket packet)
    {
        var samples = default(HashCode);
        samples.AddBytes(MemoryMarshal.AsBytes(packet.Gal.AsSpan()));
        var key = (packet.Component, packet.Start, samples.ToHashCode());
        if (!_known.Add(key))
        {
            return false;
        }

        _order.Enqueue(key);
        if (_order.Count > MostRemembered)
        {
            _known.Remove(_order.Dequeue());
        }

        return true;
    }
}
