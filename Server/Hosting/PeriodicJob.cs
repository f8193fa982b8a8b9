using TResq.Plants;

namespace TResq.Server.Hosting;

/// <summary>
/// Work that is done at once and then periodically, away from the decision. A failure is a fault, and the work goes on.
/// </summary>
internal sealed class PeriodicJob(TimeSpan period, Func<CancellationToken, Task> work, Action<Text?> trouble)
    : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(period);
        var failed = false;
        do
        {
            try
            {
                await work(stoppingToken);
                if (failed)
                {
                    failed = false;
                    trouble(null);
                }
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                failed = true;
                trouble(Text.Plain(error.Message));
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
