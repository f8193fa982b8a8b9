namespace TResq.Interlock;

public enum OrderKind
{
    /// <summary>A stop. Write it at once, retry for ever, and write it again whenever it reads otherwise.</summary>
    Hold,

    /// <summary>Ends a hold. Write the value, and give up after <see cref="ChannelOrder.ReleaseLife"/>.</summary>
    Release,

    /// <summary>A system output. Keep it at this value, after every stop has been written.</summary>
    Signal,

    /// <summary>Ends a hold, and writes nothing.</summary>
    Leave,
}

/// <summary>What one output channel must do. It replaces the channel's earlier order.</summary>
public readonly record struct ChannelOrder(int Channel, bool Value, OrderKind Kind)
{
    public static readonly TimeSpan ReleaseLife = TimeSpan.FromSeconds(2);
}

/// <summary>Orders given together to one device. <paramref name="Id"/> only ever rises.</summary>
public sealed record DeviceOrders(string Device, long Id, IReadOnlyList<ChannelOrder> Channels);

/// <summary>Gathers orders by device, so that each device gets all of one decision at once.</summary>
internal sealed class OrderBook(IInterlockHost host)
{
    private const int UsualChannels = 16;

    private readonly Dictionary<string, List<ChannelOrder>> _unsent = [];
    private long _id = 1;

    /// <summary>Returns the <see cref="DeviceOrders.Id"/> that the order will be sent under.</summary>
    public long Add(Point point, bool value, OrderKind kind)
    {
        if (!_unsent.TryGetValue(point.Device, out var channels))
        {
            channels = new(UsualChannels);
            _unsent[point.Device] = channels;
        }

        channels.Add(new(point.Channel, value, kind));
        return _id;
    }

    public void Send()
    {
        if (_unsent.Count == 0)
        {
            return;
        }

        foreach (var (device, channels) in _unsent)
        {
            host.Order(new(device, _id, channels));
        }

        _unsent.Clear();
        _id++;
    }
}
