using System.CommandLine;
using TResq.Plants;
using TResq.Plants.Reading;
using TResq.Server.Printing;

namespace TResq.Server.Commands;

internal static class PairCommand
{
    public static Command Create(Terminal terminal)
    {
        var store = new StoreOptions();
        var json = Terminal.JsonOption();
        var node = new Argument<string>("NODE");
        return new("pair", "The servers that share a database.")
        {
            store.Serve(
                new("list", "List the servers, and when each last wrote.") { json },
                async (parsed, cancellation) =>
                {
                    var rows = await (await store.OpenExistingAsync(parsed, cancellation)).Nodes.ListAsync(
                        cancellation
                    );
                    if (parsed.GetValue(json))
                    {
                        rows.ForEach(row => terminal.Json(new { row.Node, row.At }));
                    }
                    else
                    {
                        terminal.Table(
                            ["node", "last wrote"],
                            rows.Select(row => (string[])[row.Node, Jst.Format(row.At)])
                        );
                    }

                    return CommandLine.Done;
                }
            ),
            store.Serve(
                new("forget", "Remove a server that is gone for good. One that still runs comes back by itself.")
                {
                    node,
                },
                async (parsed, cancellation) =>
                {
                    var name = parsed.GetRequiredValue(node);
                    terminal.Say(
                        await (await store.OpenExistingAsync(parsed, cancellation)).Nodes.ForgetAsync(
                            name,
                            cancellation
                        )
                            ? $"{name} is forgotten."
                            : throw new BadInputException(
                                $"There is no server named {name}. `tresq pair list` shows them."
                            )
                    );
                    return CommandLine.Done;
                }
            ),
        };
    }
}
