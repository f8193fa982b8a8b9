using TResq.Analysis.Replaying;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Seismology;
using TResq.Storage.Waveforms;

namespace TResq.Web.Pages.Revisions;

/// <summary>
/// When a piece of equipment stops under each plant, in seconds from the first sample. Null is never.
/// </summary>
internal sealed record ChangedStop(string Equipment, double? Before, double? After);

/// <summary>
/// How two plants act on one record, without EEW. <paramref name="Failure"/> says why it was not replayed.
/// </summary>
internal sealed record Comparison(
    string Record,
    int StopsBefore,
    int StopsAfter,
    IReadOnlyList<ChangedStop> Changed,
    Text? Failure = null
)
{
    public const int MostSamples = 200_000;

    // One replay at a time in the whole server leaves the decision a core.
    private static readonly SemaphoreSlim Turn = new(1);

    public static async Task<Comparison> RunAsync(
        string record,
        Func<Motion> read,
        Plant old,
        Plant next,
        CancellationToken cancellation
    )
    {
        await Turn.WaitAsync(cancellation);
        try
        {
            return await Task.Factory.StartNew(
                () => Of(record, read(), old, next),
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        catch (BadInputException error)
        {
            return new(record, 0, 0, [], error.Reason);
        }
        finally
        {
            Turn.Release();
        }
    }

    /// <summary>
    /// Whether the recording ran to the earthquake's end, and some seismometer's part of it has no gap.
    /// </summary>
    public static bool IsWhole(WaveformStore store, string name)
    {
        try
        {
            return store.Read(name) is { Ending: Ending.Complete } recording
                && recording
                    .Motions()
                    .Any(stored => stored.Motion.North.Concat(stored.Motion.East).All(double.IsFinite));
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    /// <summary>The most complete seismometer's motion. A sample that never came repeats the one before.</summary>
    public static Motion Stored(WaveformStore store, string name)
    {
        var motion = store
            .Read(name)
            ?.Motions()
            .Select(stored => stored.Motion)
            .MaxBy(motion => motion.North.Count(double.IsFinite))
            ?? throw new BadInputException($"{name} holds no waveform.", $"{name} には波形がありません。");
        static double[] Filled(double[] samples)
        {
            var last = samples.FirstOrDefault(double.IsFinite);
            return [.. samples.Select(sample => last = double.IsFinite(sample) ? sample : last)];
        }

        return new(motion.RateHz, Filled(motion.North), Filled(motion.East), Filled(motion.Up));
    }

    private static Comparison Of(string record, Motion motion, Plant old, Plant next)
    {
        if (motion.Length > MostSamples)
        {
            return new(
                record,
                0,
                0,
                [],
                new(
                    $"It has more than {MostSamples:N0} samples. Use tresq replay.",
                    $"{MostSamples:N0} サンプルを超えています。tresq replay を使ってください。"
                )
            );
        }

        Dictionary<string, double?> Stops(Plant plant) =>
            plant.Equipment.Count == 0
                ? []
                : Replay.OfRecord(plant, motion).ToDictionary(stop => stop.Equipment, stop => (double?)stop.Seconds);
        var before = Stops(old);
        var after = Stops(next);
        var changed = before
            .Keys.Union(after.Keys)
            .Select(name => new ChangedStop(name, before.GetValueOrDefault(name), after.GetValueOrDefault(name)))
            .Where(stop => stop.Before != stop.After);
        return new(
            record,
            before.Count,
            after.Count,
            [.. changed.OrderBy(stop => stop.After is not null).ThenBy(stop => stop.Before is not null)]
        );
    }
}
