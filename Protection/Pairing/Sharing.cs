using TResq.Protection.Deciding;
using TResq.Protection.Latching;
using TResq.Protection.Operating;
using TResq.Protection.Supervising;

namespace TResq.Protection.Pairing;

/// <summary>Puts this server's state together for its partner, and takes the partner's in. There is no leader: stops add up, and a reset names the stops that it clears.</summary>
internal sealed class Sharing(Desk desk, PartnerWatch partners, Latches latches, Resets resets, Lockouts lockouts, Bypasses bypasses, ProofTests proofs, FaultBoard faults, Bulletin bulletin)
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
                Stops = [.. latches.All.Where(latch => latch.State == LatchState.Stopped).Select(StopOf)],
                Cleared = latches.Cleared(),
                Resetting = resets.Proposed(),
                Damage = lockouts.All(),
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
            lockouts.Merge(shared.Damage);
            TakeCleared(shared);
            latches.Join(partner.Node, shared.Stops);
            resets.Follow(partner.Node, partners.IsFresh(partner) ? shared.Resetting : []);
            bypasses.Merge(shared.Bypasses);
            proofs.Restore(shared.ProofTests, null);
            faults.Merge(shared.Acknowledged);
        }

        resets.Advance();
    }

    private static SharedStop StopOf(Latch latch) =>
        new(latch.Name, [.. latch.Ids.Standing], latch.StoppedAt!.Value, latch.Reason!, latch.Causes.Count > 0) { Coils = latch.Coils };

    // Where two revisions disagree, one piece here may be several there. It is let go only when all of those are reset.
    private void TakeCleared(SharedState shared)
    {
        var heldAs = shared.Stops.SelectMany(latches.Matching, (stop, latch) => (stop, latch))
            .ToLookup(held => held.latch, held => held.stop.Equipment);
        foreach (var cleared in shared.Cleared)
        {
            foreach (var latch in latches.Matching(cleared).Where(latch => heldAs[latch].All(name => name == cleared.Equipment)))
            {
                desk.MustRemember |= latch.Ids.ClearEach(cleared.Ids);
            }
        }
    }
}
