using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Journal;

namespace TResq.Simulator.Faults;

/// <summary>
/// Promises 1, 3 and 5: an owed stop is at every contact that can be reached, at once, and stays there.
/// </summary>
internal sealed class StopChecker(World world, OwedStops owedStops) : Checker(world, "stop")
{
    /// <summary>From a route's healing: a timeout, a reconnect, a poll and a watchdog's clearing.</summary>
    public const double HealSeconds = 1.5;

    /// <summary>One poll period and three transactions.</summary>
    public const double MostCrossingSeconds = IoModule.UsualPollMilliseconds / 1000.0 + 3 * TransactionSeconds;

    private const double TransactionSeconds = 2 * Route.UsualMostSeconds;

    // The request in flight, and a write for each output.
    private const double PromptSeconds = 5 * TransactionSeconds;

    private readonly Dictionary<SimulatedMachine, double> _adoptedAt = [];
    private readonly Dictionary<StopOutput, (double At, SimulatedMachine? By)> _leftStop = [];
    private readonly Dictionary<StopOutput, OwedStop> _crossed = [];
    private readonly List<OwedStop> _pulses = [];

    public int Owed => owedStops.Count;

    public List<double> CrossingSeconds { get; } = [];

    public override void Adopted(SimulatedMachine server) => _adoptedAt[server] = Now;

    public override void Recorded(SimulatedMachine server, JournalEntry entry)
    {
        if (entry.Kind == EntryKind.Stop && server.Input is not Protection.Pairing.PartnersRead)
        {
            _pulses.Add(
                new(
                    server,
                    entry.Subject,
                    Now,
                    [.. OwedStops.OutputsOf(server, entry.Subject).Where(output => output.PulseSeconds is not null)]
                )
            );
        }
    }

    public override void Moved(Move move)
    {
        var output = move.Output;
        if (!move.ToStop)
        {
            _leftStop[output] = (Now, move.By?.Server);
            if (
                move.By is { } by
                && output.PulseSeconds is null
                && owedStops.Standing.Find(owed => owed.Server != by.Server && owed.Outputs.Contains(output))
                    is { } newer
            )
            {
                _crossed[output] = newer;
            }
        }
        else if (
            _crossed.Remove(output, out var owed)
            && _leftStop[output].At is var since
            && World.GoodSince(owed.Server, output.Module) + HealSeconds < since
            && owedStops.Standing.Contains(owed)
        )
        {
            CrossingSeconds.Add(Now - since);
        }
    }

    public override void Look()
    {
        foreach (var owed in owedStops.Standing)
        {
            foreach (var server in World.Servers)
            {
                var dueAt = Math.Max(
                    server == owed.Server
                        ? owed.Since
                        : Math.Max(owed.Since, World.LinkedSince) + OwedStops.ShareSeconds,
                    _adoptedAt.GetValueOrDefault(server)
                );
                foreach (var output in server.IsUp ? OwedStops.OutputsOf(server, owed.Equipment) : [])
                {
                    if (
                        output.PulseSeconds is null
                        && !World.Modules[output.Module].IsAtStop(output)
                        && IsLate(server, output, dueAt)
                    )
                    {
                        throw Broken(
                            $"{output.Module}/{output.Coil} is at run and {server.Name} can reach it, "
                                + $"but {owed.Server.Name} owes a stop of {owed.Equipment} since {owed.Since:F4}."
                        );
                    }
                }
            }
        }

        _pulses.RemoveAll(pulse =>
            owedStops.Of(pulse.Server, pulse.Equipment) is null
            || owedStops.LastReset(pulse.Equipment) >= pulse.Since
            || pulse.Outputs.All(output =>
                World.Modules[output.Module].IsAtStop(output) || _leftStop.GetValueOrDefault(output).At >= pulse.Since
            )
        );
        if (_pulses.Find(pulse => pulse.Outputs.Any(output => IsLate(pulse.Server, output, pulse.Since))) is { } missed)
        {
            throw Broken(
                $"{missed.Server.Name} has not given the pulse of {missed.Equipment}, due since {missed.Since:F4}."
            );
        }
    }

    private bool IsLate(SimulatedMachine server, StopOutput output, double dueAt)
    {
        // A run write from the other server is undone at the next reading.
        var undoneAt =
            _leftStop.TryGetValue(output, out var left) && left.By is not null && left.By != server
                ? left.At + MostCrossingSeconds
                : 0;
        var writtenAt = Math.Max(dueAt + PromptSeconds, undoneAt);

        // A refusal on the module costs its other stops only a few transactions.
        var refusals = World.Modules[output.Module].Refusals;
        writtenAt += refusals.Until > dueAt ? PromptSeconds : 0;
        var reachableAt =
            Math.Max(World.GoodSince(server, output.Module), refusals.CoilUntil(output.Coil)) + HealSeconds;
        return Now > Math.Max(writtenAt, reachableAt);
    }
}
