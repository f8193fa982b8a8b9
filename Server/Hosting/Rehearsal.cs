using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Protection.Deciding;

namespace TResq.Server.Hosting;

/// <summary>
/// Plays every kind of stop on a stage of its own, so that a real earthquake finds the code compiled and in memory,
/// and a path that has broken is found before it is needed.
/// </summary>
/// <param name="acts">What to play.</param>
/// <param name="limit">For each act.</param>
/// <param name="trouble">Takes why a rehearsal failed, and null after one that passed.</param>
internal sealed class Rehearsal(IReadOnlyList<RehearsalAct> acts, TimeSpan limit, Action<Text?> trouble)
{
    public static readonly TimeSpan Period = TimeSpan.FromMinutes(1);
    public static readonly TimeSpan UsualLimit = TimeSpan.FromSeconds(15);

    /// <summary>The one step that a stage cannot play. No module is nameless, so nothing is written.</summary>
    public static void Prime(IOutlet live) => live.Order(new("", 1, [new(0, true, OrderKind.Leave)]));

    public async Task RunAsync(Method method, string? node, CancellationToken cancellation)
    {
        foreach (var act in acts)
        {
            if (await FailureAsync(act, method, node, cancellation) is { } failure)
            {
                trouble(new(
                    $"The rehearsal of a stop by {act.Cause.En} failed ({failure.En}). A real stop may fail too. Restart the server when it is safe.",
                    $"{act.Cause.Ja}による停止の予行に失敗しました（{failure.Ja}）。実際の停止も失敗するおそれがあります。安全なときにサーバを再起動してください。"));
                return;
            }
        }

        trouble(null);
    }

    private async Task<Text?> FailureAsync(RehearsalAct act, Method method, string? node, CancellationToken cancellation)
    {
        try
        {
            await PlayAsync(act, method, node, cancellation).WaitAsync(limit, cancellation);
            return null;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            return error is TimeoutException or OperationCanceledException
                ? new($"not every coil was written within {limit.TotalSeconds} s", $"{limit.TotalSeconds} 秒以内に書き込まれないコイルがありました")
                : Text.Plain(error.Message);
        }
    }

    // On the pool, so that even a stage which hangs costs its caller no more than the limit.
    private Task PlayAsync(RehearsalAct act, Method method, string? node, CancellationToken cancellation) => Task.Run(
        async () =>
        {
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(limit);
            await using var stage = new RehearsalStage(method, node);
            await stage.OpenAsync(deadline.Token);
            act.Play(stage);
            await stage.Stopped.WaitAsync(deadline.Token);
        },
        cancellation);
}
