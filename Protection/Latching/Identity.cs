using TResq.Protection.Description;

namespace TResq.Protection.Latching;

/// <summary>
/// Says which piece of equipment is meant, in a way that outlasts a rename. A piece is known by the coils that stop it
/// as well as by its name, since the coils are what a reset writes to, and every plant file has them.
/// </summary>
internal interface IIdentified
{
    string Equipment { get; }

    /// <summary>See <see cref="Identity.CoilsOf"/>. State that was stored without them is matched by name.</summary>
    IReadOnlyList<string> Coils { get; }
}

internal static class Identity
{
    /// <summary>
    /// The stop coils of both servers, by the equipment's name. Each is given by its module's name and by that
    /// module's address, so that a revision may change either.
    /// </summary>
    public static Dictionary<string, string[]> CoilsOf(Plant whole)
    {
        var addresses = whole.Modules.ToDictionary(
            module => module.Name,
            module => $"{module.Node}@{module.Address}/{module.Unit}");
        string[] Spellings(StopOutput output) =>
            [$"{output.Module}:{output.Coil}", $"{addresses.GetValueOrDefault(output.Module, output.Module)}:{output.Coil}"];
        return whole.Equipment.ToDictionary(piece => piece.Name, piece => piece.Outputs.SelectMany(Spellings).ToArray());
    }
}

/// <summary>Finds what another revision of the plant means by a piece of equipment.</summary>
internal sealed class Roster<T>(IReadOnlyList<T> pieces)
    where T : IIdentified
{
    private readonly ILookup<string, T> _byName = pieces.ToLookup(piece => piece.Equipment);

    private ILookup<string, T> ByCoil => field ??= pieces
        .SelectMany(piece => piece.Coils, (piece, coil) => (piece, coil))
        .ToLookup(entry => entry.coil, entry => entry.piece);

    /// <summary>All that share its name or a coil. They are several where a revision has exchanged names or coils.</summary>
    public IEnumerable<T> Matching(IIdentified other)
    {
        var named = _byName[other.Equipment];
        return named.Any(piece => piece.Coils.SequenceEqual(other.Coils))
            ? named
            : named.Union(other.Coils.SelectMany(coil => ByCoil[coil]));
    }
}
