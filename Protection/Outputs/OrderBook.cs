using TResq.Protection.Deciding;

namespace TResq.Protection.Outputs;

/// <summary>Gathers orders by module, so that each module gets all of one decision at once.</summary>
internal sealed class OrderBook(IOutlet outlet)
{
    private const int UsualCoils = 16;

    private readonly Dictionary<string, List<CoilOrder>> _unsent = [];
    private long _id = 1;

    /// <summary>Returns the <see cref="ModuleOrders.Id"/> that the order will be sent under.</summary>
    public long Add(string module, CoilOrder order)
    {
        if (!_unsent.TryGetValue(module, out var coils))
        {
            _unsent[module] = coils = new(UsualCoils);
        }

        coils.Add(order);
        return _id;
    }

    public void Send()
    {
        if (_unsent.Count == 0)
        {
            return;
        }

        foreach (var (module, coils) in _unsent)
        {
            outlet.Order(new(module, _id, coils));
        }

        _unsent.Clear();
        _id++;
    }
}
