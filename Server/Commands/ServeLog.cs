using TResq.Protection.Journal;

namespace TResq.Server.Commands;

/// <summary>Every line of plain text that a running server logs.</summary>
internal static partial class ServeLog
{
    [LoggerMessage(1, LogLevel.Information, "{At}  {Kind,-12} {Subject}: {Message}")]
    public static partial void Journalled(this ILogger log, string at, EntryKind kind, string subject, string message);

    [LoggerMessage(
        2,
        LogLevel.Information,
        "{Path} is not read, since the store already holds revision {Revision}. "
            + "`tresq plant import` takes in a changed file."
    )]
    public static partial void PlantFileNotRead(this ILogger log, string path, int revision);

    [LoggerMessage(3, LogLevel.Warning, "{Advice}")]
    public static partial void Advised(this ILogger log, string advice);

    [LoggerMessage(
        4,
        LogLevel.Information,
        "There is no plant yet, so nothing is protected. Describe one at {Url}, or start with --plant FILE."
    )]
    public static partial void NoPlant(this ILogger log, string url);

    [LoggerMessage(5, LogLevel.Information, "Protecting {Site}. {Pages}")]
    public static partial void Protecting(this ILogger log, string site, string pages);

    [LoggerMessage(6, LogLevel.Information, "There is no administrator yet. Open this link once to become one: {Link}")]
    public static partial void NoAdministrator(this ILogger log, string link);

    [LoggerMessage(7, LogLevel.Information, "Ended.")]
    public static partial void Ended(this ILogger log);
}
