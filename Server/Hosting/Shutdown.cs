namespace TResq.Server.Hosting;

/// <summary>
/// Ends a server's parts within <see cref="Limit"/>, however many of them hang. The platform's host cannot stand in for
/// it, since that waits without end for a service that ignores its cancellation.
/// </summary>
internal sealed class Shutdown(TimeProvider time)
{
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(15);
    public static readonly TimeSpan PartsLimit = TimeSpan.FromSeconds(4);
    public static readonly TimeSpan WritersLimit = TimeSpan.FromSeconds(9);

    private readonly Stack<Func<ValueTask>> _parts = [];
    private readonly Stack<Func<ValueTask>> _writers = [];

    /// <summary>
    /// Parts end first, in reverse. Once their time is up, each is still told to end but is not waited for.
    /// </summary>
    public void AddPart(Func<ValueTask> end) => _parts.Push(end);

    /// <summary>
    /// Writers end last and together, so that a hung mail server or database takes no time from the stored stops.
    /// </summary>
    public T AddWriter<T>(T writer)
        where T : IAsyncDisposable
    {
        _writers.Push(writer.DisposeAsync);
        return writer;
    }

    /// <summary>Starts a service, which ends as a part.</summary>
    public Task StartPartAsync(BackgroundService service) => StartAsync(service, _parts);

    /// <summary>Starts a service, which ends as a writer.</summary>
    public Task StartWriterAsync(BackgroundService service) => StartAsync(service, _writers);

    public async Task EndAsync()
    {
        using var deadline = new CancellationTokenSource(PartsLimit, time);
        while (_parts.TryPop(out var end))
        {
            await BeginAsync(end).WaitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        Task[] writing = [.. _writers.Select(BeginAsync)];
        _writers.Clear();
        await Task.WhenAll(writing)
            .WaitAsync(WritersLimit, time)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static Task StartAsync(BackgroundService service, Stack<Func<ValueTask>> endings)
    {
        endings.Push(async () =>
        {
            using (service)
            {
                await service.StopAsync(CancellationToken.None);
            }
        });
        return service.StartAsync(CancellationToken.None);
    }

    // An ending that throws at once becomes a failed task, and so keeps no other from its turn.
    private static async Task BeginAsync(Func<ValueTask> end) => await end();
}
