using System.Threading.Channels;

namespace TResq.Storage;

/// <summary>Wakes one loop. Rings that come while it is busy count as one, and none is missed.</summary>
internal sealed class Doorbell
{
    private readonly Channel<bool> _rung = Channel.CreateBounded<bool>(1);

    public void Ring() => _rung.Writer.TryWrite(true);

    /// <summary>Returns at a ring, after <paramref name="limit"/>, or when cancelled.</summary>
    public async Task WaitAsync(TimeSpan limit, TimeProvider time, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(limit, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, deadline.Token);
        await ((Task)_rung.Reader.ReadAsync(either.Token).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
