using System.CommandLine;
using TResq.Server.Printing;
using TResq.Storage;
using WebHost = TResq.Web.Hosting.WebHost;

namespace TResq.Server.Commands;

internal static class AdminCommand
{
    public static string Link(string url, string secret) => $"{url.TrimEnd('/')}/setup?key={secret}";

    public static Command Create(Terminal terminal)
    {
        var store = new StoreOptions();
        var url = new Option<string>("--url")
        {
            Description = "The server's address, for the link.",
            DefaultValueFactory = _ => WebHost.DefaultUrls,
            HelpName = "URL",
        };
        return new("admin", "Accounts.")
        {
            store.Serve(
                new("recover", "Print a one-time link that makes an administrator, or gives one a new password.")
                {
                    url,
                },
                async (parsed, cancellation) =>
                {
                    var secret = await (await store.OpenExistingAsync(parsed, cancellation)).Accounts.OfferSetupAsync(
                        recovers: true,
                        cancellation
                    );
                    terminal.Say(
                        $"Open this once, within {AccountBook.LinkLife.TotalHours} hours: "
                            + $"{Link(parsed.GetRequiredValue(url), secret!)}"
                    );
                    return CommandLine.Done;
                }
            ),
        };
    }
}
