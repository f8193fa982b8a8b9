using System.CommandLine;
using TResq.Plants;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Protection.Journal;
using TResq.Server.Hosting;
using TResq.Server.Operating;
using TResq.Server.Printing;
using TResq.Storage;
using TResq.Storage.Rows;
using TResq.Web.Access;
using WebHost = TResq.Web.Hosting.WebHost;

namespace TResq.Server.Commands;

internal static class ServeCommand
{
    public static Option<string> UrlsOption() =>
        new("--urls")
        {
            Description = "Where the pages and the API listen.",
            DefaultValueFactory = _ => WebHost.DefaultUrls,
            HelpName = "URL",
        };

    public static Command Create(Terminal terminal)
    {
        var data = new Option<string>("--data")
        {
            Description = "The folder for this server's stops, journal and revisions.",
            Required = true,
            HelpName = "DIR",
        };
        var plant = new Option<string>("--plant")
        {
            Description = "A plant file that fills an empty store. It never overwrites edits.",
            HelpName = "FILE",
        };
        var database = new Option<string>("--database")
        {
            Description = "An Npgsql connection string, for PostgreSQL in place of SQLite.",
            HelpName = "CONNECTION",
        };
        var node = new Option<string>("--node") { Description = "This server's name in a pair.", HelpName = "NAME" };
        node.Validators.Add(result =>
        {
            if (
                result.GetValueOrDefault<string>() is not { Length: > 0 and <= 64 } name
                || name.Any(c => char.IsControl(c) || char.IsWhiteSpace(c))
            )
            {
                result.AddError("--node takes a name of 1 to 64 characters, with no spaces.");
            }
        });
        var urls = UrlsOption();
        var proxy = new Option<string[]>("--proxy")
        {
            Description = "The address or network of a reverse proxy whose X-Forwarded headers count. May be repeated.",
            HelpName = "ADDRESS",
        };
        var json = new Option<bool>("--json")
        {
            Description = "Log each journal entry as one JSON object a line. Everything else goes to standard error.",
        };
        var command = new Command("serve", "Protect a plant.") { data, plant, urls, proxy, database, node, json };
        command.SetAction(
            (parsed, cancellation) =>
            {
                var log = new TerminalLogger(parsed.GetValue(json) ? new(terminal.Error, terminal.Error) : terminal);
                var settings = new ServerSettings(parsed.GetRequiredValue(data))
                {
                    Urls = parsed.GetRequiredValue(urls),
                    Proxies = Proxies.Parse(parsed.GetValue(proxy) ?? []),
                    Database = parsed.GetValue(database),
                    Node = parsed.GetValue(node),
                    Show = parsed.GetValue(json)
                        ? entry =>
                            terminal.Json(
                                new
                                {
                                    entry.At,
                                    node = parsed.GetValue(node),
                                    entry.Kind,
                                    entry.Subject,
                                    message = entry.Message.En,
                                    entry.Person,
                                    entry.Revision,
                                    entry.Details,
                                }
                            )
                        : entry => Show(entry, log),
                };
                return ServiceManager.RunAsync(
                    token => RunAsync(settings, parsed.GetValue(plant), log, token),
                    cancellation
                );
            }
        );
        return command;
    }

    private static void Show(JournalEntry entry, ILogger log)
    {
        var at = Jst.Format(entry.At);
        log.Journalled(at, entry.Kind, entry.Subject, entry.Message.En);
    }

    private static async Task<int> RunAsync(
        ServerSettings settings,
        string? plantPath,
        ILogger log,
        CancellationToken cancellation
    )
    {
        var text = (string?)null;
        PlantFile First()
        {
            var file = PlantCommand.ReadFile(plantPath, toServe: true);
            file.Required(plantPath);
            text = file.Text;
            return file;
        }

        try
        {
            await using var server = await PlantServer.StartAsync(
                settings with
                {
                    FirstPlant = plantPath is null ? null : First,
                },
                cancellation
            );
            var greeting = Task.Run(
                () => GreetAsync(server, text is null ? plantPath : null, log, cancellation),
                cancellation
            );
            await Task.WhenAll(ServiceManager.WatchAsync(server.Live, cancellation), greeting.WaitAsync(cancellation));
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            log.Ended();
        }

        return CommandLine.Done;
    }

    // An output that is blocked or full must not end the protection, so this runs beside it.
    private static async Task GreetAsync(
        PlantServer server,
        string? unreadPlantPath,
        ILogger log,
        CancellationToken cancellation
    )
    {
        try
        {
            if (unreadPlantPath is not null)
            {
                log.PlantFileNotRead(unreadPlantPath, server.FirstRevision.Number);
            }

            foreach (var warning in server.Live.Snapshot.Advice)
            {
                log.Advised(warning.Message.En);
            }

            var pages = server.Console.Trouble?.En ?? $"Pages and API: {server.Url}";
            if (server.FirstRevision.Number == 0)
            {
                log.NoPlant(server.Url);
            }
            else
            {
                log.Protecting(server.Live.Snapshot.Plant.Site.Name, pages);
            }

            if (await server.Store.Accounts.OfferSetupAsync(recovers: false, cancellation) is { } secret)
            {
                var link = AdminCommand.Link(server.Url, secret);
                log.NoAdministrator(link);
            }
        }
        catch (Exception error) when (error is StoreException or IOException)
        {
            // Either is a fault already, and `tresq admin recover` prints a link later.
        }
    }
}
