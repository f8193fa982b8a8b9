using TResq.Plants.Description;
using TResq.Protection.Journal;

namespace TResq.Simulator.Faults;

/// <summary>
/// Promise 4: a stop that a welded relay does not follow is a fault, and a sound relay on a sound network is none.
/// </summary>
internal sealed class FeedbackChecker(World world, OwedStops owedStops) : Checker(world, "feedback")
{
    // The feedback's own time, and the polls and ticks around it.
    private const double ToldSeconds = Layout.FeedbackSeconds + 1;

    private readonly List<(SimulatedMachine Server, string Equipment, StopOutput Output, double At)> _unfollowed = [];
    private bool _everWelded;

    public override void Recorded(SimulatedMachine server, JournalEntry entry)
    {
        var isAlarm = entry is { Kind: EntryKind.Fault, Details: FaultKey { Aspect: "feedback" } };
        if (
            (isAlarm || entry.Kind == EntryKind.Stop)
            && OwedStops.OutputsOf(server, entry.Subject).FirstOrDefault(output => output.Feedback is not null)
                is { } watched
        )
        {
            if (
                isAlarm
                && !_everWelded
                && double.IsInfinity(World.WeldedSince)
                && GoodSince(server, watched) == server.UpSince
                && Now > server.UpSince + ToldSeconds
            )
            {
                throw Broken($"{server.Name} blames the feedback of {entry.Subject}, which is sound.");
            }

            if (!isAlarm && Now > Math.Max(World.WeldedSince, GoodSince(server, watched)) + StopChecker.HealSeconds)
            {
                _unfollowed.Add((server, entry.Subject, watched, Now));
            }
        }
    }

    public override void Look()
    {
        _everWelded |= double.IsFinite(World.WeldedSince);
        _unfollowed.RemoveAll(stop =>
            Math.Max(
                Math.Max(World.WeldedSince, GoodSince(stop.Server, stop.Output)),
                owedStops.LastReset(stop.Equipment)
            ) >= stop.At
        );
        foreach (var (server, equipment, output, at) in _unfollowed)
        {
            // On a shared coil the pulse that ends first tells of it, and makes the other server's begin again.
            var tellers =
                World.Topology == Topology.SharedModules && output.PulseSeconds is not null ? World.Servers : [server];
            if (Now - at > ToldSeconds && !tellers.Any(teller => teller.Faults.Contains((equipment, "feedback"))))
            {
                throw Broken(
                    $"The relay of {equipment} has not followed the stop of {at:F4}, "
                        + $"and the journal of {server.Name} does not say so."
                );
            }
        }
    }

    private double GoodSince(SimulatedMachine server, StopOutput output) =>
        Math.Max(
            Math.Max(World.GoodSince(server, output.Module), World.Modules[output.Module].Refusals.Until),
            Math.Max(World.GoodSince(server, Layout.InputModule), server.QuickSince)
        );
}
