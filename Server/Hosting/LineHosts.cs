using TResq.Plants.Description;
using TResq.Protection.Pairing;
using TResq.Protection.Status;
using TResq.Web;

namespace TResq.Server.Hosting;

/// <summary>Tells each line its first host, from the plant in force and the partners seen so far.</summary>
internal sealed class LineHosts(LivePlant live, Plant atStart, string? node)
{
    // Lines connect before the first snapshot, and must not move because the decision hangs.
    private volatile Snapshot? _known;

    public int? First(EewLine line)
    {
        var known = _known = live.IsFresh ? live.Snapshot : _known;
        var partners = known?.Partners.Select(partner => partner.Node) ?? [];
        return HostChoice.FirstHost(known?.Plant ?? atStart, line, node, partners);
    }
}
