namespace TResq.Protection.Outputs;

internal enum OrderKind
{
    /// <summary>A stop: write it at once, retry for ever, and write it again whenever the coil reads otherwise.</summary>
    Hold,

    /// <summary>Ends a hold: write the value, give up at <see cref="CoilOrder.ReleaseLife"/>, and afterwards leave the coil alone.</summary>
    Release,

    /// <summary>A system output: keep the coil at this value, after every stop has been written.</summary>
    Signal,

    /// <summary>Ends a hold, and writes nothing.</summary>
    Leave,
}

/// <summary>What one output channel must do. It replaces the channel's earlier order.</summary>
internal readonly record struct CoilOrder(int Coil, bool Value, OrderKind Kind)
{
    public static readonly TimeSpan ReleaseLife = TimeSpan.FromSeconds(2);
}

/// <summary>Orders given together to one module. <paramref name="Id"/> only ever rises.</summary>
internal sealed record ModuleOrders(string Module, long Id, IReadOnlyList<CoilOrder> Coils);
