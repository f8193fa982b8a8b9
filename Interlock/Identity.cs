namespace TResq.Interlock;

/// <summary>
/// Says which latch is meant, in a way that outlasts a rename. A latch is known by the outputs that stop it as well as
/// by its name, since the outputs are what a reset writes to.
/// </summary>
public interface IIdentified
{
    string Equipment { get; }

    /// <summary>Null for the equipment's own stop.</summary>
    string? Action => null;

    /// <summary>A mark for each output. State that was stored without them is matched by name.</summary>
    IReadOnlyList<string> Coils { get; }
}

/// <summary>Finds what another revision of the plant means by a latch.</summary>
public sealed class Roster<T>(IReadOnlyList<T> members)
    where T : IIdentified
{
    private readonly ILookup<(string, string?), T> _byName = members.ToLookup(one => (one.Equipment, one.Action));

    private ILookup<string, T> ByMark =>
        field ??= members
            .SelectMany(member => member.Coils, (member, mark) => (member, mark))
            .ToLookup(entry => entry.mark, entry => entry.member);

    /// <summary>All that share its name or an output. They are several where a revision has exchanged either.</summary>
    public IEnumerable<T> Matching(IIdentified other)
    {
        var named = _byName[(other.Equipment, other.Action)];
        var isUnchanged = named.Any(member => member.Coils.SequenceEqual(other.Coils));
        return isUnchanged ? named : named.Union(other.Coils.SelectMany(mark => ByMark[mark]));
    }
}
