using System.CommandLine;
using TResq.Plants.Reading;
using TResq.Storage;
using TResq.Storage.Rows;

namespace TResq.Server.Commands;

/// <summary>The options that name a server's store.</summary>
internal sealed class StoreOptions
{
    public Option<string> Data { get; } =
        new("--data")
        {
            Description = "The server's data folder.",
            HelpName = "DIR",
            Required = true,
        };

    public Option<string> Database { get; } =
        new("--database")
        {
            Description = "The server's PostgreSQL connection string. Without it, SQLite in the data folder.",
            HelpName = "CONNECTION",
        };

    /// <summary>Gives a command these options, and its action.</summary>
    public Command Serve(Command command, Func<ParseResult, CancellationToken, Task<int>> action)
    {
        command.Add(Data);
        command.Add(Database);
        command.SetAction(action);
        return command;
    }

    public Store Open(ParseResult parsed) => Store.At(parsed.GetRequiredValue(Data), parsed.GetValue(Database));

    /// <summary>For reading: a mistyped name is refused, not created.</summary>
    public async Task<Store> OpenExistingAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.GetRequiredValue(Data);
        var store = Directory.Exists(folder)
            ? Open(parsed)
            : throw new BadInputException($"{folder}: there is no such data folder.");
        return await store.ExistsAsync(cancellation)
            ? store
            : throw new BadInputException(
                $"TResq has stored nothing in {store.Name}. Give the same --data and --database as the server has."
            );
    }

    /// <summary>The latest revision, or the one with that number.</summary>
    public async Task<Revision> RevisionAsync(ParseResult parsed, int? number, CancellationToken cancellation)
    {
        var revisions = (await OpenExistingAsync(parsed, cancellation)).Revisions;
        var latest = await revisions.LatestNumberAsync(cancellation);
        return await revisions.GetAsync(number ?? latest, cancellation)
            ?? throw new BadInputException(
                latest == 0
                    ? "The store holds no plant yet. `tresq plant import` adds one."
                    : $"There is no revision {number}: they run from 1 to {latest}."
            );
    }
}
