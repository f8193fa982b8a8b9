using System.CommandLine;
using TResq.Plants.Reading;
using TResq.Server.Printing;

namespace TResq.Server.Commands;

/// <summary><c>tresq init</c>: writes out samples/plant.json.</summary>
internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The file to write. It must not exist.",
            DefaultValueFactory = _ => "plant.json",
        };
        var command = new Command("init", "Write a commented starter plant file.") { file };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            Write(path);
            terminal.Say($"Wrote {path}. Edit it, then run: tresq check {path}");
            return CommandLine.Done;
        });
        return command;
    }

    private static void Write(string path)
    {
        using var starter = typeof(InitCommand).Assembly.GetManifestResourceStream("starter-plant.json")!;
        try
        {
            using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
            starter.CopyTo(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(
                $"{path}: "
                    + $"{(Path.Exists(path) ? "this exists already, and is left as it is. Name a new file." : error.Message)}",
                error
            );
        }
    }
}
