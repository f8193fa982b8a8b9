using System.CommandLine;
using TResq.Server.Demo;
using TResq.Server.Printing;
using TResq.Simulator.Works;

namespace TResq.Server.Commands;

internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        var once = new Option<bool>("--once")
        {
            Description = "Play one earthquake, print what stopped when, and exit.",
        };
        var urls = new Option<string>("--urls")
        {
            Description = "Where the pages listen, on loopback.",
            HelpName = "URL",
        };
        var json = Terminal.JsonOption();
        var scenario = new Option<string>("--scenario")
        {
            Description = "Play only this one. Default: each in turn, or with --once the first.",
        };
        scenario.AcceptOnlyFromAmong([.. Scenario.All.Select(known => known.Name)]);
        var command = new Command(
            "demo",
            "Run the real server against a virtual plant, and play earthquakes through it."
        )
        {
            once,
            scenario,
            urls,
            json,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                try
                {
                    Scenario[] chosen =
                    [
                        .. Scenario.All.Where(known => known.Name == (parsed.GetValue(scenario) ?? known.Name)),
                    ];
                    await new DemoShow(terminal, parsed.GetValue(json)).RunAsync(
                        chosen,
                        parsed.GetValue(urls),
                        parsed.GetValue(once),
                        cancellation
                    );
                }
                catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
                {
                    terminal.Complain("The demo has ended.");
                }

                return CommandLine.Done;
            }
        );
        return command;
    }
}
