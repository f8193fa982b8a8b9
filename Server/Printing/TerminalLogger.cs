namespace TResq.Server.Printing;

/// <summary>
/// Writes each message as a bare line, with warnings on standard error. Unlike the platform's console logger, it lets
/// a failed write be seen, so that the server can make a fault of it.
/// </summary>
internal sealed class TerminalLogger(Terminal terminal) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel is >= LogLevel.Information and < LogLevel.None;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (logLevel >= LogLevel.Warning)
        {
            terminal.Complain($"warning: {formatter(state, exception)}");
        }
        else
        {
            terminal.Say(formatter(state, exception));
        }
    }
}
