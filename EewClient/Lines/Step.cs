using TResq.Plants;
using TResq.Plants.Reading;

namespace TResq.EewClient.Lines;

/// <summary>Bounds one step of connecting, so that a peer that says nothing fails as one that refuses does.</summary>
internal static class Step
{
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(10);

    public static async Task RunAsync(
        Text what,
        Func<CancellationToken, Task> step,
        TimeProvider time,
        CancellationToken stop
    )
    {
        using var deadline = new CancellationTokenSource(Limit, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, stop);
        try
        {
            await step(either.Token);
        }
        catch (Exception failure) when (failure is not LineException)
        {
            var cause = SystemWords.Of(failure);
            throw deadline.IsCancellationRequested
                ? new LineException(
                    $"{what.En} took more than {Limit.TotalSeconds} s",
                    $"{what.Ja}が {Limit.TotalSeconds} 秒以内に終わりません"
                )
                : new LineException($"{what.En} failed: {cause.En}", $"{what.Ja}に失敗しました: {cause.Ja}");
        }
    }
}
