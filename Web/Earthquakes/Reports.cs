using System.Text.Json;
using TResq.Protection;
using TResq.Protection.Aftermath;
using TResq.Protection.Deciding;
using TResq.Protection.Description;
using TResq.Protection.Journal;
using TResq.Storage;

namespace TResq.Web.Earthquakes;

/// <summary>One earthquake, under the id of the server that noticed it first.</summary>
internal sealed record EarthquakeHeading(string Id, DateTimeOffset Began, DateTimeOffset? Ended);

/// <summary>One server's marks of one earthquake.</summary>
internal sealed record Sighting(string Node, int Revision, EpisodeMark Mark, DateTimeOffset? Ended)
{
    /// <summary>A crash leaves no mark of the end.</summary>
    public static readonly TimeSpan Longest = TimeSpan.FromMinutes(15);

    public DateTimeOffset Until => Ended ?? Mark.Began + Longest;
}

/// <summary>An earthquake's report, with what it was made from.</summary>
internal sealed record Dossier(EarthquakeReport Report, Evidence Evidence, IReadOnlyList<JournalRow> Timeline, IReadOnlyList<Storage.Waveforms.StoredMotion> Recorded);

/// <summary>Earthquake reports. None is stored: each is made from the journal, the waveforms and the revision of its day, one at a time.</summary>
internal sealed class Reports(ServerParts parts)
{
    private const int MostKept = 4;

    // The journal and the waveforms are whole by then.
    public static readonly TimeSpan Settling = TimeSpan.FromSeconds(2);

    private static readonly SemaphoreSlim Turn = new(1);

    private readonly List<Dossier> _kept = [];

    /// <summary>The newest 500 or so, newest first.</summary>
    public async Task<List<EarthquakeHeading>> ListAsync() => [.. (await SightingsAsync(null)).Select(Heading).Reverse()];

    public async Task<EarthquakeReport?> GetAsync(string id) => (await DossierAsync(id))?.Report;

    public async Task<Dossier?> DossierAsync(string id)
    {
        await Turn.WaitAsync();
        try
        {
            if (_kept.Find(kept => kept.Report.Id == id) is { } known)
            {
                return known;
            }

            if ((await parts.Store.Journal.QueryAsync(new() { Kinds = [EntryKind.Earthquake], Subject = id, Rows = 1 })).Rows is not [var near]
                || (await SightingsAsync(near.At)).Find(group => group.Exists(sighting => sighting.Mark.Id == id)) is not { } sightings)
            {
                return null;
            }

            var own = sightings.Find(sighting => sighting.Node == (parts.Node ?? "")) ?? sightings[0];
            var (evidence, timeline, recorded) = await Task.Run(async () => await EvidenceReader.ReadAsync(parts, own, (await PlantAsync(own.Revision)).For(own.Node)));
            evidence = evidence with { Mark = evidence.Mark with { Id = sightings[0].Mark.Id } };
            var dossier = new Dossier(await Task.Run(() => EarthquakeReport.Of(evidence)), evidence, timeline, recorded);
            if (DateTimeOffset.UtcNow - evidence.Ended > Settling)
            {
                _kept.Insert(0, dossier);
                _kept.RemoveRange(Math.Min(MostKept, _kept.Count), Math.Max(0, _kept.Count - MostKept));
            }

            return dossier;
        }
        finally
        {
            Turn.Release();
        }
    }

    /// <summary>What a revision does with the earthquake's kept inputs.</summary>
    public async Task<Evidence> ReplayAsync(Dossier dossier, int revision)
    {
        var plant = (await PlantAsync(revision)).For(parts.Node);
        await Turn.WaitAsync();
        try
        {
            return await Task.Run(() => JournalReplay.Under(dossier.Evidence, plant.Alone(), revision));
        }
        finally
        {
            Turn.Release();
        }
    }

    private static EarthquakeHeading Heading(List<Sighting> sightings) => new(sightings[0].Mark.Id, sightings[0].Mark.Began, sightings.Max(sighting => sighting.Ended));

    private async Task<Plant> PlantAsync(int revision) => await parts.Store.Revisions.GetAsync(revision) is { } stored
        ? PlantFile.Read(stored.Text).Required($"revision {revision}")
        : throw new RefusedException(new($"There is no revision {revision}.", $"第 {revision} 版はありません。"));

    // Oldest first. The two servers of a pair each mark an earthquake, and those marks are one earthquake.
    private async Task<List<List<Sighting>>> SightingsAsync(DateTimeOffset? near)
    {
        var rows = (await parts.Store.Journal.QueryAsync(new() { Kinds = [EntryKind.Earthquake], From = near?.AddHours(-2), To = near?.AddHours(2), Rows = JournalQuery.MostRows })).Rows;
        var marks = rows.Reverse().Where(row => row.Details is not null).Select(row => (Row: row, Mark: JsonSerializer.Deserialize<EpisodeMark>(row.Details!, ProductJson.Options)!)).ToList();
        var ends = marks.Where(entry => entry.Mark.Ended).ToLookup(entry => (entry.Row.Node, entry.Mark.Id));
        List<List<Sighting>> groups = [];
        foreach (var (row, mark) in marks.Where(entry => !entry.Mark.Ended))
        {
            var end = ends[(row.Node, mark.Id)].FirstOrDefault();
            var ended = end.Row?.At ?? (DateTimeOffset.UtcNow - mark.Began > Sighting.Longest ? mark.Began + Sighting.Longest : null);
            var sighting = new Sighting(row.Node, row.Revision, end.Mark is null ? mark : mark with { PredictedGals = end.Mark.PredictedGals }, ended);
            if (groups is [.., var last] && last.TrueForAll(other => other.Node != row.Node) && mark.Began <= last[0].Until)
            {
                last.Add(sighting);
            }
            else
            {
                groups.Add([sighting]);
            }
        }

        return groups;
    }
}
