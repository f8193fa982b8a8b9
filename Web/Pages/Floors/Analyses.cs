using TResq.Plants;
using TResq.Plants.Modelling;

namespace TResq.Web.Pages.Floors;

/// <summary>
/// Runs one building analysis at a time, on a thread of its own, so that none holds up a page or a stop.
/// </summary>
internal sealed class Analyses
{
    private int _busy;

    /// <exception cref="RefusedException">Another is running.</exception>
    public Task<IReadOnlyList<DerivedFloor>> RunAsync(Func<IReadOnlyList<DerivedFloor>> analysis)
    {
        if (Interlocked.Exchange(ref _busy, 1) == 1)
        {
            throw new RefusedException(
                new Text(
                    "Another analysis is running. Try again when it ends.",
                    "別の解析を実行中です。終了後にやり直してください。"
                )
            );
        }

        var job = new Task<IReadOnlyList<DerivedFloor>>(
            () =>
            {
                try
                {
                    Thread.CurrentThread.Priority = ThreadPriority.Lowest;
                    return analysis();
                }
                finally
                {
                    Volatile.Write(ref _busy, 0);
                }
            },
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously
        );
        job.Start(TaskScheduler.Default);
        return job;
    }
}
