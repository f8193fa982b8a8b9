namespace TResq.Simulator.Faults;

/// <summary>Promises 1 and 4: however slow the ticks are, an input waits for one of them at most.</summary>
internal sealed class PaceChecker(World world) : Checker(world, "pace")
{
    private const double MostWaitSeconds = SimulatedMachine.MostTickSeconds + SimulatedMachine.MostWakingSeconds;

    public override void Look()
    {
        foreach (var server in World.Servers)
        {
            if (Now - Math.Max(server.WaitingSince, server.AwakeSince) > MostWaitSeconds)
            {
                throw Broken($"{server.Name} has not taken an input that came at {server.WaitingSince:F4}.");
            }
        }
    }
}
