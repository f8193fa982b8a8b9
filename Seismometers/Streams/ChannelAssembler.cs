using TResq.Prediction.Inputs;

namespace TResq.Seismometers.Streams;

/// <summary>Joins the packets of three channels into aligned samples. It has no socket, clock or lock.</summary>
/// <param name="name">The seismometer's.</param>
/// <param name="channelWait">How long samples wait for a channel that has fallen silent.</param>
/// <param name="reorderWait">How long they wait for a packet that a later one has overtaken.</param>
/// <param name="emit">Takes the samples.</param>
/// <param name="missing">Told of a component that samples have gone on without.</param>
internal sealed class ChannelAssembler(
    string name,
    TimeSpan channelWait,
    TimeSpan reorderWait,
    Action<SamplesHeard> emit,
    Action<int> missing
)
{
    public const int MostWaitingPackets = 256;

    private readonly Channel[] _channels = [new(), new(), new()];
    private readonly RecentPackets _recent = new();

    // Packets that fit nowhere near the others: strays, or the first after the sensor's clock was set.
    private readonly List<ChannelPacket> _strays = [];
    private readonly TimeSpan _near = TimeSpan.FromSeconds(2) + channelWait;
    private ChannelPacket? _last;
    private DateTimeOffset _next;
    private bool _begun;

    /// <summary>When <see cref="Release"/> should be called, if no packet comes first.</summary>
    public TimeSpan? Due { get; private set; }

    public void Add(ChannelPacket packet)
    {
        if (packet.Gal.Length == 0 || !_recent.Add(packet))
        {
            return;
        }

        if (IsStray(packet))
        {
            Hold(packet);
        }
        else
        {
            Accept(packet);
        }

        Release(packet.Arrived);
    }

    /// <summary>Emits whatever is complete, or has waited long enough.</summary>
    public void Release(TimeSpan now)
    {
        if (!_begun && Array.TrueForAll(_channels, channel => channel.Waiting.Count > 0))
        {
            // A stream is joined in the middle, where no channel is at fault for starting later than another.
            MoveTo(_channels.Max(channel => channel.Waiting[0].Start));
            _begun = true;
        }

        while (_channels.SelectMany(channel => channel.Waiting).MinBy(packet => packet.Arrived) is { } oldest)
        {
            Due = _channels.Max(channel => ReadyAt(channel, oldest.Arrived));
            if (Due > now && Array.TrueForAll(_channels, channel => channel.Waiting.Count < MostWaitingPackets))
            {
                return;
            }

            Step();
        }

        Due = null;
    }

    private static bool SameRate(ChannelPacket a, ChannelPacket b) => Math.Abs(a.RateHz / b.RateHz - 1) < 0.001;

    private bool IsStray(ChannelPacket packet) =>
        _last is not null
        && (
            !SameRate(packet, _last)
            || packet.Start - _channels.Max(channel => channel.HeardUntil) > _near
            || (
                packet.EndsBy(_next) && _channels[packet.Component].HeardUntil is { } heard && packet.IndexAt(heard) > 0
            )
        );

    private void Accept(ChannelPacket packet)
    {
        var channel = _channels[packet.Component];
        _next = _last is null || (!_begun && packet.Start < _next) ? packet.Start : _next;
        _last = packet;
        channel.HeardUntil = channel.HeardUntil > packet.End ? channel.HeardUntil : packet.End;

        // Nothing waits for an absent channel, so its first packet back is likely to come just too late.
        channel.Absent &= _next - packet.End > channelWait / 2;
        if (!packet.EndsBy(_next))
        {
            channel.Waiting.Insert(channel.Waiting.FindLastIndex(other => other.Start <= packet.Start) + 1, packet);
            _strays.Clear();
        }
    }

    // A jump forward is believed from a second packet. A jump back, or a new rate, must also keep a live sensor's pace,
    // which a burst of delayed packets does not.
    private void Hold(ChannelPacket packet)
    {
        _strays.RemoveAll(other =>
            !SameRate(other, packet) || other.Start - packet.End > _near || packet.Start - other.End > _near
        );
        var forward = SameRate(packet, _last!) && packet.Start > _next;
        var believed = _strays.Exists(other =>
            forward
            || (
                other.Component == packet.Component
                && other.Start < packet.Start
                && packet.Arrived - other.Arrived >= (packet.End - packet.Start) / 2
            )
        );
        _strays.Add(packet);
        if (believed)
        {
            Restart([.. _strays.OrderBy(stray => stray.Start)], packet.Arrived);
        }
        else if (_strays.Count > MostWaitingPackets)
        {
            _strays.RemoveAt(0);
        }
    }

    private void Restart(ChannelPacket[] packets, TimeSpan now)
    {
        Release(TimeSpan.MaxValue);
        _last = null;
        foreach (var channel in _channels)
        {
            channel.HeardUntil = null;
        }

        foreach (var packet in packets)
        {
            Accept(packet with { Arrived = now });
        }
    }

    private TimeSpan ReadyAt(Channel channel, TimeSpan oldestArrival) =>
        channel.Waiting switch
        {
            [] => channel.Absent ? TimeSpan.MinValue : oldestArrival + channelWait,
            _ when !_begun => oldestArrival + channelWait,

            // No packet fits into a hole of under half a packet: it is the clock's doing.
            [var first, ..] => -first.IndexAt(_next) * 2 < first.Gal.Length
                ? TimeSpan.MinValue
                : first.Arrived + reorderWait,
        };

    // Emits up to the next point at which a channel's packet starts or ends, or passes over a gap in all three.
    private void Step()
    {
        _begun = true;
        var firsts = _channels.Select(channel => channel.Waiting.FirstOrDefault()).ToArray();
        if (Array.Find(firsts, packet => packet?.IndexAt(_next) >= 0) is not { } lead)
        {
            MoveTo(firsts.Min(packet => packet?.Start)!.Value);
            return;
        }

        var count = (int)
            firsts
                .OfType<ChannelPacket>()
                .Min(packet =>
                    packet.IndexAt(_next) is >= 0 and var at ? packet.Gal.Length - at : -packet.IndexAt(_next)
                );
        var gal = Array.ConvertAll(firsts, packet =>
            packet?.IndexAt(_next) is >= 0 and var at
                ? packet!.Gal.AsMemory((int)at, count)
                : Enumerable.Repeat(double.NaN, count).ToArray()
        );
        var from = (int)lead.IndexAt(_next);
        emit(new SamplesHeard(name, lead.TimeOf(from), lead.RateHz, gal[0], gal[1], gal[2]));

        // Going by each packet's own stamp follows a drifting clock without losing a sample.
        MoveTo(lead.TimeOf(from + count));
        foreach (var component in Enumerable.Range(0, 3).Where(component => firsts[component] is null))
        {
            _channels[component].Absent = true;
            missing(component);
        }
    }

    private void MoveTo(DateTimeOffset next)
    {
        _next = next;
        foreach (var channel in _channels)
        {
            channel.Waiting.RemoveAll(packet => packet.EndsBy(next));
        }
    }

    private sealed class Channel
    {
        public List<ChannelPacket> Waiting { get; } = [];

        public DateTimeOffset? HeardUntil { get; set; }

        public bool Absent { get; set; }
    }
}
