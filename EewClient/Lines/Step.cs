namespace TResq.EewClient.Lines;

/// <summary>Bounds one step of connecting, so that a peer that says nothing fails as one that refuses does.</summary>
internal static class Step
{
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(10);

    public static async Task RunAsync(string what, Func<CancellationToken, Task> step, TimeProvider time, CancellationToken stop)
    {
        using var deadline = new CancellationTokenSource(Limit, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, stop);
        try
        {
            await step(either.Token);
        }
        catch (Exception failure) when (failure is not LineException)
        {
            throw new LineException(deadline.IsCancellationRequested
                ? $"{what} took more than {Limit.TotalSeconds} s"
                : $"{what} failed: {failure.GetBaseException().Message}");
        }
    }
}
