namespace TResq.Server.Printing;

/// <summary>
/// One line on standard error that redraws itself, where that is a terminal. The caller lets one thread in at a time.
/// </summary>
internal sealed class ProgressBar(Terminal terminal, int total) : IDisposable
{
    private const int Cells = 40;
    private const int LineWidth = 60;

    private readonly bool _shown = terminal.Error == Console.Error && !Console.IsErrorRedirected;
    private int _done;

    public void Advance()
    {
        var filled = ++_done * Cells / total;
        // csharpier-ignore
        Draw($"[{new string('#', filled),-Cells}] {_done}/{total}");
    }

    public void Complain(string line)
    {
        Draw("");
        terminal.Complain(line);
    }

    public void Dispose() => Draw("");

    // csharpier-ignore
    private void Draw(string line) => terminal.Error.Write(_shown ? $"\r{line,-LineWidth}\r" : "");
}
