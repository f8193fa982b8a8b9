using System.Text.Json;
using TResq.Server.Commands;
using TResq.Server.Printing;

namespace TResq.Server.Tests;

/// <summary>One run of <c>tresq</c>, in this process.</summary>
internal sealed record CommandRun(int Status, string Output, string Error)
{
    public static async Task<CommandRun> Of(params string[] arguments)
    {
        using StringWriter output = new();
        using StringWriter error = new();
        var status = await CommandLine.RunAsync(
            arguments,
            new Terminal(output, error),
            TestContext.Current.CancellationToken
        );
        return new(status, output.ToString(), error.ToString());
    }

    public List<JsonElement> JsonLines() =>
        [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
}
