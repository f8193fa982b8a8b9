using TResq.Plants.Description;
using TResq.Prediction.Inputs;

namespace TResq.EewClient.Lines;

/// <summary>Makes one attempt at a time on a line, for ever.</summary>
internal sealed class RunningLine : IAsyncDisposable
{
    private static readonly TimeSpan FirstWait = TimeSpan.FromSeconds(1);

    // A peer that accepts and drops at once must not start the back-off afresh.
    private static readonly TimeSpan Steady = TimeSpan.FromSeconds(60);

    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;

    public RunningLine(EewLine settings, ILine line, Action<Input> post, TimeProvider time)
    {
        Settings = settings;
        Line = line;
        _running = RunAsync(new LineOutlet(settings.Name, post, time, _stop.Token), time, _stop.Token);
    }

    public EewLine Settings { get; }

    public ILine Line { get; }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
        _stop.Dispose();
    }

    private async Task RunAsync(LineOutlet outlet, TimeProvider time, CancellationToken stop)
    {
        var wait = FirstWait;
        while (!stop.IsCancellationRequested)
        {
            var began = time.GetTimestamp();
            try
            {
                await Line.AttemptAsync(outlet, stop);
            }
            catch (Exception failure)
            {
                // Whatever went wrong, even something unforeseen, the line says so and tries again.
                outlet.Down(LineException.ReasonOf(failure));
            }

            wait = time.GetElapsedTime(began) >= Steady ? FirstWait : wait;
            await Task.Delay(wait, time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            wait = wait * 2 < Line.LongestWait ? wait * 2 : Line.LongestWait;
        }
    }
}
