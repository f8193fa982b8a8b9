using TResq.Protection.Journal;
using TResq.Protection.Supervising;

namespace TResq.Simulator.Faults.Checkers;

/// <summary>Promise 4: a module or line that stays cut off is a fault in the journal, and the last mail about it says so.</summary>
internal sealed class AlarmChecker(World world) : Checker(world, "alarm")
{
    // The silence, and the last packets.
    private const double JournalSeconds = 3;

    // Then the gathering, and the wait for the partner's mail.
    private const double MailSeconds = JournalSeconds + 5;

    private readonly HashSet<(SimulatedServer, string)> _journalled = [];
    private readonly Dictionary<string, (bool IsFault, SimulatedServer From, double At)> _lastMail = [];

    public override void Crashed(SimulatedServer server) => _journalled.RemoveWhere(fault => fault.Item1 == server);

    public override void Recorded(SimulatedServer server, JournalEntry entry)
    {
        if (entry.Details is FaultKey { Aspect: "" })
        {
            _ = entry.Kind == EntryKind.Fault ? _journalled.Add((server, entry.Subject)) : _journalled.Remove((server, entry.Subject));
        }
    }

    public override void Mailed(SimulatedServer server, Notice notice)
    {
        foreach (var device in server.Routes.Keys.Where(device => notice.Body.En.Contains($"  {device}: The ", StringComparison.Ordinal)))
        {
            _lastMail[device] = (notice.Subject.En.StartsWith("Fault", StringComparison.Ordinal), server, Now);
        }
    }

    public override void Look()
    {
        foreach (var server in World.Servers)
        {
            foreach (var (device, route) in server.Routes)
            {
                var seconds = Now - Math.Max(route.CutSince, server.UpSince);
                if (seconds > JournalSeconds && device != SimulatedServer.Database && !(_journalled.Contains((server, device)) && (seconds < MailSeconds || IsMailed(server, device))))
                {
                    throw Broken($"{server.Name} has been cut off from {device} for {seconds:F1} s, and {(_journalled.Contains((server, device)) ? "the last mail" : "its journal")} does not say so.");
                }
            }
        }
    }

    // The partner may mail that it has the device back. This server must then speak up, if the database lets it know.
    private bool IsMailed(SimulatedServer server, string device) => _lastMail.TryGetValue(device, out var mail)
        && (mail.IsFault || (mail.From != server && (Now - mail.At < MailSeconds || World.LinkedSince > mail.At)));
}
