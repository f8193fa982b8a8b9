using TResq.Analysis.Learning;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Web.Earthquakes;

namespace TResq.Web;

/// <summary>The findings for one plant, and the earthquakes that could not be read for them.</summary>
public sealed record Study(Plant Plant, Findings Findings, IReadOnlyList<string> Unreadable)
{
    /// <summary>The earthquakes that are left out because their evidence is incomplete.</summary>
    public IReadOnlyList<string> Incomplete { get; init; } = [];
}

/// <summary>
/// Reads each ended earthquake once, one at a time, and keeps its lesson for the page and the period's watch.
/// </summary>
public sealed class Studies(ServerParts parts)
{
    public const int MostEarthquakes = 500;

    private static readonly SemaphoreSlim Turn = new(1);

    // The waveforms are whole by then.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(5);

    private readonly Dictionary<EarthquakeHeading, (Lesson? Lesson, bool IsIncomplete)> _lessons = [];
    private Study? _study;

    /// <exception cref="Storage.StoreException">The database fails.</exception>
    public async Task<Study> CurrentAsync(CancellationToken cancellation)
    {
        await Turn.WaitAsync(cancellation);
        try
        {
            var ended = (await parts.Reports.ListAsync())
                .Where(heading => DateTimeOffset.UtcNow - heading.Ended > Settling)
                .Take(MostEarthquakes)
                .Reverse()
                .ToList();
            foreach (var gone in _lessons.Keys.Except(ended).ToList())
            {
                _lessons.Remove(gone);
                _study = null;
            }

            foreach (var heading in ended.Where(heading => !_lessons.ContainsKey(heading)))
            {
                cancellation.ThrowIfCancellationRequested();
                _lessons[heading] = await LessonAsync(heading);
                _study = null;
            }

            var plant = parts.Live.Whole.Plant;
            if (!ReferenceEquals(_study?.Plant, plant))
            {
                var findings = Findings.Of(
                    [.. ended.Select(heading => _lessons[heading].Lesson).OfType<Lesson>()],
                    plant
                );
                var leftOut = ended
                    .Where(heading => _lessons[heading].Lesson is null)
                    .ToLookup(heading => _lessons[heading].IsIncomplete, heading => heading.Id);
                _study = new(plant, findings, [.. leftOut[false]]) { Incomplete = [.. leftOut[true]] };
            }

            return _study!;
        }
        finally
        {
            Turn.Release();
        }
    }

    // One damaged recording must not keep the others from being learned from.
    private async Task<(Lesson?, bool IsIncomplete)> LessonAsync(EarthquakeHeading heading)
    {
        try
        {
            return await parts.Reports.DossierAsync(heading.Id) switch
            {
                null => (null, false),
                { Report.IsIncomplete: true } => (null, true),
                { Evidence: var evidence } => (
                    await Task.Run(() => Lesson.Of(evidence.Shaking(), evidence.Plant)),
                    false
                ),
            };
        }
        catch (Exception error) when (error is BadInputException or RefusedException)
        {
            return (null, false);
        }
    }
}
