using TResq.Plants;

namespace TResq.Server.Hosting;

/// <summary>Work that is done at once and then periodically, away from the decision. A failure is a fault, and the work goes on.</summary>
internal sealed class Chore : IAsyncDisposable
{
    private readonly CancellationTokenSource _ending = new();
    private readonly Task _running;

    public Chore(TimeSpan period, Func<CancellationToken, Task> work, Action<Text?> trouble) => _running = Task.Run(() => RunAsync(period, work, trouble));

    public async ValueTask DisposeAsync()
    {
        await _ending.CancelAsync();
        await _running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _ending.Dispose();
    }

    private async Task RunAsync(TimeSpan period, Func<CancellationToken, Task> work, Action<Text?> trouble)
    {
        using var timer = new PeriodicTimer(period);
        var failed = false;
        do
        {
            try
            {
                await work(_ending.Token);
                if (failed)
                {
                    failed = false;
                    trouble(null);
                }
            }
            catch (Exception error) when (!_ending.IsCancellationRequested)
            {
                failed = true;
                trouble(Text.Plain(error.Message));
            }
        }
        while (await timer.WaitForNextTickAsync(_ending.Token));
    }
}
