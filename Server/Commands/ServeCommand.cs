using System.CommandLine;
using TResq.Plants;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Server.Hosting;
using TResq.Server.Operating;
using TResq.Storage;
using TResq.Web.Access;
using WebHost = TResq.Web.WebHost;

namespace TResq.Server.Commands;

internal static class ServeCommand
{
    public static Option<string> UrlsOption() =>
        new("--urls") { Description = "Where the pages and the API listen.", DefaultValueFactory = _ => WebHost.DefaultUrls, HelpName = "URL" };

    public static Command Create(Terminal terminal)
    {
        var data = new Option<string>("--data") { Description = "The folder for this server's stops, journal and revisions.", Required = true, HelpName = "DIR" };
        var plant = new Option<string>("--plant") { Description = "A plant file that fills an empty store. It never overwrites edits.", HelpName = "FILE" };
        var database = new Option<string>("--database") { Description = "An Npgsql connection string, for PostgreSQL in place of SQLite.", HelpName = "CONNECTION" };
        var node = new Option<string>("--node") { Description = "This server's name in a pair.", HelpName = "NAME" };
        node.Validators.Add(result =>
        {
            if (result.GetValueOrDefault<string>() is not { Length: > 0 and <= 64 } name || name.Any(c => char.IsControl(c) || char.IsWhiteSpace(c)))
            {
                result.AddError("--node takes a name of 1 to 64 characters, with no spaces.");
            }
        });
        var urls = UrlsOption();
        var proxy = new Option<string[]>("--proxy") { Description = "The address or network of a reverse proxy whose X-Forwarded headers count. May be repeated.", HelpName = "ADDRESS" };
        var json = new Option<bool>("--json") { Description = "Log each journal entry as one JSON object a line. Everything else goes to standard error." };
        var command = new Command("serve", "Protect a plant.") { data, plant, urls, proxy, database, node, json };
        command.SetAction((parsed, cancellation) =>
        {
            var settings = new ServerSettings(parsed.GetRequiredValue(data))
            {
                Urls = parsed.GetRequiredValue(urls),
                Proxies = Proxies.Parse(parsed.GetValue(proxy) ?? []),
                Database = parsed.GetValue(database),
                Node = parsed.GetValue(node),
                Show = parsed.GetValue(json)
                    ? entry => terminal.Json(new { entry.At, node = parsed.GetValue(node), entry.Kind, entry.Subject, message = entry.Message.En, entry.Person, entry.Revision, entry.Details })
                    : entry => terminal.Say($"{Jst.Format(entry.At)}  {entry.Kind,-12} {entry.Subject}: {entry.Message.En}"),
            };
            return ServiceManager.RunAsync(token => RunAsync(settings, parsed.GetValue(plant), parsed.GetValue(json) ? new(terminal.Error, terminal.Error) : terminal, token), cancellation);
        });
        return command;
    }

    private static async Task<int> RunAsync(ServerSettings settings, string? plantPath, Terminal terminal, CancellationToken cancellation)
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
            await using var server = await PlantServer.StartAsync(settings with { FirstPlant = plantPath is null ? null : First }, cancellation);
            var greeting = Task.Run(() => GreetAsync(server, text is null ? plantPath : null, terminal, cancellation), cancellation);
            await Task.WhenAll(ServiceManager.WatchAsync(server.Live, cancellation), greeting.WaitAsync(cancellation));
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            terminal.Say("Ended.");
        }

        return CommandLine.Done;
    }

    // An output that is blocked or full must not end the protection, so this runs beside it.
    private static async Task GreetAsync(PlantServer server, string? unreadPlantPath, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            if (unreadPlantPath is not null)
            {
                terminal.Say($"{unreadPlantPath} is not read, since the store already holds revision {server.FirstRevision.Number}. `tresq plant import` takes in a changed file.");
            }

            foreach (var warning in server.Live.Snapshot.Advice)
            {
                terminal.Complain($"warning: {warning.Message.En}");
            }

            var pages = server.Console.Trouble?.En ?? $"Pages and API: {server.Url}";
            terminal.Say(server.FirstRevision.Number == 0
                ? $"There is no plant yet, so nothing is protected. Describe one at {server.Url}, or start with --plant FILE."
                : $"Protecting {server.Live.Snapshot.Plant.Site.Name}. {pages}");
            if (await server.Store.Accounts.OfferSetupAsync(recovers: false, cancellation) is { } secret)
            {
                terminal.Say($"There is no administrator yet. Open this link once to become one: {AdminCommand.Link(server.Url, secret)}");
            }
        }
        catch (Exception error) when (error is StoreException or IOException)
        {
            // Either is a fault already, and `tresq admin recover` prints a link later.
        }
    }
}
