using TResq.Plants.Description;

namespace TResq.Simulator.Faults;

/// <summary>
/// Promise 2: "run" is written only just after a reset that may clear the stop, or at the end of a whole pulse.
/// </summary>
internal sealed class RunChecker(World world, OwedStops owedStops) : Checker(world, "run")
{
    private const double RunWriteSeconds = 2;

    // The wait for the partner to let go, and the age at which it may still believe the reset.
    private const double AgreementSeconds = 4 + 3;

    private readonly Dictionary<StopOutput, double> _stoppedAt = [];

    public override void Moved(Move move)
    {
        var (equipment, output, toStop, by) = move;
        if (toStop)
        {
            _stoppedAt[output] = Now;
        }

        if (toStop || by is null)
        {
            return;
        }

        var life = RunWriteSeconds + Route.PoorMostSeconds + (World.Topology == Topology.Alone ? 0 : AgreementSeconds);
        var objection =
            owedStops.Of(by.Server, equipment) is { } owed && owed.Since < by.SentAt
                ? $"while it owes a stop since {owed.Since:F4}"
            : Now - owedStops.LastReset(equipment) > life ? $"with no reset in the last {life} s"
            : null;
        if (objection is not null && !EndsPulse(output, by.Server))
        {
            throw Broken($"{by.Server.Name} wrote run to {output.Module}/{output.Coil} ({equipment}) {objection}.");
        }
    }

    // A pulse may come in pieces where the partner gives one on the same coil, or the module was away.
    private bool EndsPulse(StopOutput output, SimulatedMachine server) =>
        output.PulseSeconds is { } seconds
        && (
            Now - _stoppedAt[output] >= seconds
            || World.Topology == Topology.SharedModules
            || server.Routes[output.Module].GoodSince > _stoppedAt[output] - StopChecker.HealSeconds
        );
}
