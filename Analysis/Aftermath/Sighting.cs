using TResq.Protection.Journal;
using TResq.Protection.Sensing;

namespace TResq.Analysis.Aftermath;

/// <summary>One server's marks of one earthquake, joined across its restarts.</summary>
/// <param name="Revision">In force when it began.</param>
/// <param name="Mark">That of its beginning, with what the mark of its end adds.</param>
/// <param name="Ended">Null while it lasts.</param>
public sealed record Sighting(int Revision, EarthquakeMark Mark, DateTimeOffset? Ended)
{
    /// <summary>A server that never comes back leaves no mark of the end, which is then put this much later.</summary>
    public static readonly TimeSpan Longest = TimeSpan.FromMinutes(15);

    /// <summary>The id of each of its parts. A server that has lost its state goes on under a new one.</summary>
    public IReadOnlyList<string> Ids { get; private init; } = [Mark.Id];

    /// <summary>The server restarted during it, or did not see it end.</summary>
    public bool WasInterrupted { get; private init; }

    /// <summary>The server saw it end. Otherwise its end, if it has one, is presumed.</summary>
    public bool IsEndMarked { get; private init; }

    public DateTimeOffset Until => Ended ?? LastMarked + Longest;

    private DateTimeOffset LastMarked { get; init; }

    /// <summary>The earthquakes in one server's journal. Both are oldest first.</summary>
    public static List<Sighting> AllOf(IEnumerable<JournalEvent> journal, DateTimeOffset now)
    {
        List<Sighting> all = [];
        foreach (var entry in journal.Where(entry => entry is { Kind: EntryKind.Earthquake, Details: not null }))
        {
            var mark = entry.Read<EarthquakeMark>();
            var known = all.FindLastIndex(sighting => sighting.Ids.Contains(mark.Id));
            if (known >= 0)
            {
                all[known] = mark.Ended ? all[known].EndedBy(mark, entry.At) : all[known].ResumedBy(mark, entry.At);
            }
            else if (!mark.Ended && all is [.., { Ended: null } open] && mark.Began <= open.Until)
            {
                all[^1] = open.ResumedBy(mark, entry.At);
            }
            else if (!mark.Ended)
            {
                all.Add(new(entry.Revision, mark, null) { LastMarked = entry.At, WasInterrupted = mark.Resumed });
            }
        }

        return all.ConvertAll(sighting =>
            sighting.Ended is null && now > sighting.Until
                ? sighting with
                {
                    Ended = sighting.Until,
                    WasInterrupted = true,
                }
                : sighting
        );
    }

    // A crash just after the mark of the end can leave the earthquake in the stored state, and so opens it again.
    private Sighting ResumedBy(EarthquakeMark mark, DateTimeOffset at) =>
        this with
        {
            Ids = [.. Ids.Union([mark.Id])],
            LastMarked = at,
            WasInterrupted = true,
            Ended = null,
            IsEndMarked = false,
        };

    private Sighting EndedBy(EarthquakeMark mark, DateTimeOffset at) =>
        this with
        {
            Ended = at,
            IsEndMarked = true,
            Mark = Mark with { PredictedGals = mark.PredictedGals, Sensors = mark.Sensors },
        };
}
