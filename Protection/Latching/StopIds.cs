namespace TResq.Protection.Latching;

/// <summary>The stops of one piece of equipment that a reset has cleared. This is a stored format: add keys, rename none.</summary>
internal sealed record ClearedStops(string Equipment, IReadOnlyList<long> Ids) : IIdentified
{
    public IReadOnlyList<string> Coils { get; init; } = [];
}

/// <summary>
/// Which stops one piece of equipment is under, so that a reset on either server of a pair clears only those that it
/// has seen. An id is a run's number and a count, and stands for that run's earlier ids too.
/// </summary>
internal sealed class StopIds
{
    // A cleared id is forgotten after this many later runs. Its stop would then come back, which is the safe mistake.
    private const int MostCleared = 16;

    private readonly List<long> _standing = new(2);
    private readonly List<long> _cleared = [];

    public IReadOnlyList<long> Standing => _standing;

    public IReadOnlyList<long> Cleared => _cleared;

    /// <summary>The id that came last. It changes with every new stop, and with every new earthquake behind one.</summary>
    public long Latest { get; private set; }

    /// <summary>The partner has been seen to hold all that stand, and so could reset them without this server.</summary>
    public bool PartnerHasAll { get; set; }

    public static long Of(int run, uint count) => (long)run << 32 | count;

    public static bool Covers(IReadOnlyList<long> ids, long id)
    {
        for (var i = 0; i < ids.Count; i++)
        {
            if (ids[i] >> 32 == id >> 32 && ids[i] >= id)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>False where it is known, or cleared, already.</summary>
    public bool Add(long id)
    {
        if (Covers(_cleared, id) || !Put(_standing, id))
        {
            return false;
        }

        (Latest, PartnerHasAll) = (id, false);
        return true;
    }

    public bool AreAllIn(IReadOnlyList<long> ids) => _standing.Count > 0 && _standing.TrueForAll(id => Covers(ids, id));

    /// <summary>False where none is new.</summary>
    public bool AddAll(IEnumerable<long> ids) => ids.Aggregate(false, (anyNew, id) => Add(id) || anyNew);

    /// <summary>False where it is cleared already.</summary>
    public bool Clear(long id)
    {
        if (!Put(_cleared, id))
        {
            return false;
        }

        _standing.RemoveAll(standing => Covers(_cleared, standing));
        _cleared.RemoveRange(0, Math.Max(0, _cleared.Count - MostCleared));
        return true;
    }

    /// <summary>False where all are cleared already.</summary>
    public bool ClearEach(IEnumerable<long> ids) => ids.Aggregate(false, (anyNew, id) => Clear(id) || anyNew);

    public void ClearAll() => ClearEach([.. _standing]);

    /// <summary>A server with no partner has nobody to tell.</summary>
    public void Forget() => _standing.Clear();

    private static bool Put(List<long> ids, long id)
    {
        if (Covers(ids, id))
        {
            return false;
        }

        for (var i = ids.Count - 1; i >= 0; i--)
        {
            if (ids[i] >> 32 == id >> 32)
            {
                ids.RemoveAt(i);
            }
        }

        ids.Add(id);
        return true;
    }
}
