using System.CommandLine;
using System.Text.Json;
using Spectre.Console;
using TResq.Plants;
using TResq.Server.Commands;

namespace TResq.Server.Printing;

/// <summary>
/// Where a command writes: answers to standard output, as a table or as JSON lines, and complaints to standard error.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    private const int RedirectedWidth = 400;

    public TextWriter Out => output;

    public TextWriter Error => error;

    public static Option<bool> JsonOption() => new("--json") { Description = "Print one JSON object a line." };

    public void Say(string line) => output.WriteLine(Printable(line));

    public void Complain(string line) => error.WriteLine(Printable(line));

    public void Json(object answer) => output.WriteLine(JsonSerializer.Serialize(answer, ProductJson.Readable));

    public void Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var heading in headings)
        {
            table.AddColumn(new TableColumn(Cell(heading)));
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(Cell));
        }

        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), ColorSystem = ColorSystemSupport.NoColors }
        );
        if (!console.Profile.Out.IsTerminal || console.Profile.Width <= 0)
        {
            console.Profile.Width = RedirectedWidth;
        }

        console.Write(table);
    }

    private static Spectre.Console.Text Cell(string text) => new(Printable(text));

    // A name or a telegram must not be able to drive the terminal.
    private static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c is not ('\n' or '\t') ? '\uFFFD' : c));
}
