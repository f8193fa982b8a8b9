namespace TResq.Simulator.Distributors;

/// <summary>The tickets and connection slots of a virtual DMDATA account.</summary>
public sealed class DmdataAccount(int slots)
{
    private readonly Lock _gate = new();
    private readonly Dictionary<string, Slot> _tickets = [];
    private readonly List<Slot> _open = [];
    private int _lastId;

    /// <summary>The sockets that hold a slot, dead or alive.</summary>
    public Slot[] Open
    {
        get
        {
            lock (_gate)
            {
                return [.. _open];
            }
        }
    }

    /// <summary>Null when the slots are full.</summary>
    public Slot? Issue(string? appName)
    {
        lock (_gate)
        {
            var ticket = Guid.NewGuid().ToString("N");
            return _open.Count < slots ? _tickets[ticket] = new(++_lastId, ticket, appName, new()) : null;
        }
    }

    /// <summary>Spends the ticket, and returns its socket or else DMDATA's error code.</summary>
    public (Slot? Slot, int Error) Redeem(string ticket)
    {
        lock (_gate)
        {
            if (!_tickets.Remove(ticket, out var slot))
            {
                return (null, 4404);
            }

            if (_open.Count >= slots)
            {
                return (null, 4409);
            }

            _open.Add(slot);
            return (slot, 0);
        }
    }

    public bool Close(int id)
    {
        lock (_gate)
        {
            _open.Find(slot => slot.Id == id)?.Client.Drop();
            return _open.RemoveAll(slot => slot.Id == id) > 0;
        }
    }

    public sealed record Slot(int Id, string Ticket, string? AppName, Subscriber Client);
}
