using TResq.Protection.Deciding;
using TResq.Protection.Latching;
using TResq.Protection.Operating;
using TResq.Protection.Supervising;

namespace TResq.Protection.Pairing;

/// <summary>Puts this server's state together for its partner, and takes the partner's in. There is no leader: stops add up, and a reset names the stops that it clears.</summary>
internal sealed class Sharing(Desk desk, PartnerWatch partners, Latches latches, Resets resets, Bypasses bypasses, ProofTests proofs, FaultBoard faults, Bulletin bulletin)
{
    private readonly Dictionary<string, SharedState> _taken = [];
    private SharedState? _own;

    public NodeState Own()
    {
        if (_own is null || desk.MustShare)
        {
            desk.MustShare = false;
            _own = new()
            {
                Stops = [.. latches.All.Where(latch => latch.State == LatchState.Stopped).Select(latch => new SharedStop(latch.Name, [.. latch.Ids.Standing], latch.StoppedAt!.Value, latch.Reason!, latch.Causes.Count > 0))],
                Cleared = latches.Cleared(),
                Resetting = resets.Proposed(),
                Bypasses = bypasses.Changes(),
                ProofTests = proofs.Results,
                Acknowledged = faults.Acknowledged(),
                Told = bulletin.Told(name => latches.Find(name)?.RanAt),
            };
        }

        return new(desk.Seat!.Node, new(partners.Beat, partners.Echoes, desk.Revision, !faults.Stands(new(DeviceKind.Server, "mail"))), _own);
    }

    /// <summary>A new revision may know equipment that the partner has already stopped.</summary>
    public void Adopt() => _taken.Clear();

    public void Take(PartnersRead read)
    {
        partners.Read(read, faults);
        foreach (var partner in read.Partners.Where(partner => !ReferenceEquals(_taken.GetValueOrDefault(partner.Node), partner.Shared)))
        {
            faults.Dispute(partner.Shared.Told.Except(_taken.GetValueOrDefault(partner.Node)?.Told ?? []));
            var shared = _taken[partner.Node] = partner.Shared;
            foreach (var cleared in shared.Cleared)
            {
                foreach (var id in cleared.Ids)
                {
                    desk.MustRemember |= latches.Find(cleared.Equipment)?.Ids.Clear(id) == true;
                }
            }

            latches.Join(partner.Node, shared.Stops);
            resets.Follow(partner.Node, partners.IsFresh(partner) ? shared.Resetting : []);
            bypasses.Merge(shared.Bypasses);
            proofs.Restore(shared.ProofTests, null);
            faults.Merge(shared.Acknowledged);
        }

        resets.Advance();
    }
}
