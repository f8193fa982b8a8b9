namespace TResq.EewClient.Lines.Jma;

internal static class OwnThread
{
    /// <summary>Runs blocking work outside the thread pool.</summary>
    public static Task Run(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
