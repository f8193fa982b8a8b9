using TResq.EewClient;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Seismometers.Streams;

namespace TResq.Server.Hosting;

/// <summary>
/// Keeps the EEW lines and the seismometers' streams in step with the plant in force, away from the decision's thread.
/// </summary>
internal sealed class Listeners(
    Action<Input> post,
    TimeProvider time,
    Func<string, string?> environment,
    Func<EewLine, int?>? firstHost = null
) : IAsyncDisposable
{
    private readonly EewLines _lines = new(post, time, environment) { FirstHost = firstHost ?? (_ => null) };
    private readonly SensorStreams _streams = new(post, time);

    /// <summary>Ends when the last plant given has its listeners bound.</summary>
    public Task Settled { get; private set; } = Task.CompletedTask;

    public void Follow(Plant plant) =>
        Settled = Settled.ContinueWith(_ => ApplyAsync(plant), TaskScheduler.Default).Unwrap();

    public async ValueTask DisposeAsync()
    {
        await Settled;
        await _lines.DisposeAsync();
        await _streams.DisposeAsync();
    }

    private async Task ApplyAsync(Plant plant)
    {
        try
        {
            await Task.WhenAll(_lines.ApplyAsync(plant.EewLines), _streams.ApplyAsync(plant.Seismometers));
        }
        catch (Exception error)
        {
            post(new PartReported("listeners", Unforeseen.Lasting(error)));
        }
    }
}
