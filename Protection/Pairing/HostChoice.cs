using TResq.Plants.Description;

namespace TResq.Protection.Pairing;

/// <summary>
/// Spreads a plant's DMDATA connections over the provider's hosts, so that one restart drops only one.
/// </summary>
public static class HostChoice
{
    /// <summary>
    /// The index of the host that a line starts on, or null for the plant's only such connection. Both servers of a
    /// pair work it out alike: a line that they share moves on by one for each server whose name comes earlier.
    /// </summary>
    /// <param name="whole">The plant of both servers.</param>
    /// <param name="line">One of this server's lines.</param>
    /// <param name="node">This server's name; null where it is alone.</param>
    /// <param name="partners">The other servers that it has heard of.</param>
    public static int? FirstHost(Plant whole, EewLine line, string? node, IEnumerable<string> partners)
    {
        var alike = whole.EewLines.Where(other => HasSameHosts(other, line)).ToList();
        var index = Math.Max(0, alike.FindIndex(other => other.Name == line.Name));
        if (node is null || alike.ElementAtOrDefault(index)?.Node is not null)
        {
            return alike.Count > 1 ? index : null;
        }

        return index + whole.Nodes().Union(partners).Count(other => string.CompareOrdinal(other, node) < 0);
    }

    private static bool HasSameHosts(EewLine one, EewLine other) =>
        (one.Protocol, one.Url) == (other.Protocol, other.Url) && (one.Hosts ?? []).SequenceEqual(other.Hosts ?? []);
}
