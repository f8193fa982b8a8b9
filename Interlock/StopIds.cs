namespace TResq.Interlock;

/// <summary>Gives ids that are unique among all runs of all servers. An id is a run's number and a count.</summary>
public sealed class IdSource(int run)
{
    private uint _count;

    /// <summary>Whether the id is among these. An id stands for the earlier ids of its run too.</summary>
    public static bool Covers(IReadOnlyList<long> ids, long id)
    {
        for (var i = 0; i < ids.Count; i++)
        {
            if (IsSameRun(ids[i], id) && ids[i] >= id)
            {
                return true;
            }
        }

        return false;
    }

    public long Take()
    {
        _count++;
        return ((long)run << 32) | _count;
    }

    internal static bool IsSameRun(long one, long other) => one >> 32 == other >> 32;
}

/// <summary>Which stops a latch is under, so that a reset on either server clears only those it has seen.</summary>
public sealed class StopIds
{
    // A cleared id is forgotten after this many later runs. Its stop would then come back, which is the safe mistake.
    private const int MostCleared = 16;

    private readonly Changes _changes;
    private readonly List<long> _standing = [];
    private readonly List<long> _cleared = [];

    internal StopIds(Changes changes) => _changes = changes;

    public IReadOnlyList<long> Standing => _standing;

    public IReadOnlyList<long> Cleared => _cleared;

    /// <summary>The id that came last. It changes with every new stop, and with every new cause behind one.</summary>
    public long Latest { get; private set; }

    /// <summary>The partner was seen to hold all that stand, and could reset them without this server.</summary>
    public bool PartnerHasAll { get; private set; }

    /// <summary>Returns whether any of them is new: neither known nor cleared already.</summary>
    internal bool Add(params IEnumerable<long> ids)
    {
        var anyNew = false;
        foreach (var id in ids)
        {
            if (!IdSource.Covers(_cleared, id) && Put(_standing, id))
            {
                Latest = id;
                PartnerHasAll = false;
                anyNew = true;
            }
        }

        return anyNew;
    }

    internal void NotePartnerHolds(IReadOnlyList<long> ids)
    {
        if (!PartnerHasAll && _standing.Count > 0 && _standing.TrueForAll(id => IdSource.Covers(ids, id)))
        {
            PartnerHasAll = true;
            _changes.NoteStored();
        }
    }

    internal void Clear(IEnumerable<long> ids)
    {
        foreach (var id in ids)
        {
            Put(_cleared, id);
            _standing.RemoveAll(standing => IdSource.Covers(_cleared, standing));
            _cleared.RemoveRange(0, Math.Max(0, _cleared.Count - MostCleared));
        }
    }

    /// <summary>A server with no partner stores no ids, and has nobody to tell of a reset.</summary>
    internal void Forget() => _standing.Clear();

    private bool Put(List<long> ids, long id)
    {
        if (IdSource.Covers(ids, id))
        {
            return false;
        }

        ids.RemoveAll(earlier => IdSource.IsSameRun(earlier, id));
        ids.Add(id);
        _changes.NoteStored();
        return true;
    }
}
