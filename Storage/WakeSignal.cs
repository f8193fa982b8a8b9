using System.Threading.Channels;

namespace TResq.Storage;

/// <summary>Wakes one loop. Signals that come while it is busy count as one, and none is missed.</summary>
public sealed class WakeSignal
{
    private readonly Channel<bool> _signals = Channel.CreateBounded<bool>(1);

    public void Set() => _signals.Writer.TryWrite(true);

    /// <summary>Returns at a signal, after <paramref name="limit"/>, or when cancelled.</summary>
    public async Task WaitAsync(TimeSpan limit, TimeProvider time, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(limit, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, deadline.Token);
        await ((Task)_signals.Reader.ReadAsync(either.Token).AsTask()).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing
        );
    }
}
