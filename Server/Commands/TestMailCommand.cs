using System.CommandLine;
using TResq.Notifications.Mail;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Server.Printing;

namespace TResq.Server.Commands;

/// <summary><c>tresq test-mail</c>: one mail by the server's own way of sending, past its outbox.</summary>
internal static class TestMailCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new StoreOptions { Data = { Required = false } };
        var plantFile = new Option<string>("--plant")
        {
            Description = "A plant file, instead of the latest revision in --data.",
            HelpName = "FILE",
        };
        var command = new Command(
            "test-mail",
            "Send a test mail to the plant's recipients, and say what the mail server answered."
        )
        {
            plantFile,
        };
        return options.Serve(command, async (parsed, cancellation) =>
        {
            var plant = (
                parsed.GetValue(plantFile),
                parsed.GetValue(options.Data),
                parsed.GetValue(options.Database)
            ) switch
            {
                ({ } path, null, null) => PlantCommand.ReadFile(path, toServe: false).Required(path),
                (null, not null, _) => PlantFile
                    .Read((await options.RevisionAsync(parsed, null, cancellation)).Text)
                    .Required("the latest revision"),
                _ => throw new BadInputException("Give either --plant FILE or --data DIR."),
            };
            try
            {
                return await SendAsync(
                    plant.Mail ?? throw new BadInputException("The plant has no \"mail\" settings."),
                    plant.Site.Name,
                    terminal,
                    cancellation
                );
            }
            catch (MailFailure failure)
            {
                terminal.Complain(failure.Message);
                return CommandLine.Failed;
            }
        });
    }

    private static async Task<int> SendAsync(
        MailSettings settings,
        string siteName,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        var refused = await TestMail.SendAsync(settings, siteName, Environment.GetEnvironmentVariable, cancellation);
        foreach (var to in settings.To.Except(refused.Select(refusal => refusal.Recipient)))
        {
            terminal.Say($"{settings.Server} accepted the test mail for {to}.");
        }

        refused.ForEach(refusal =>
            terminal.Complain(
                $"{settings.Server} refused the test mail for {refusal.Recipient}: {refusal.Status} {refusal.Reply}"
            )
        );
        return refused.Count == 0 ? CommandLine.Done : CommandLine.Failed;
    }
}
