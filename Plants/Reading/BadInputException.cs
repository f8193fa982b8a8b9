namespace TResq.Plants.Reading;

/// <summary>Input that cannot be used. The reason names the cause and the place, and is shown as it is.</summary>
public sealed class BadInputException(Text reason, Exception? inner = null) : Exception(reason.En, inner)
{
    public BadInputException(string en, string ja, Exception? inner = null)
        : this(new Text(en, ja), inner) { }

    /// <summary>For what only the command line or the API shows, which speak English.</summary>
    public BadInputException(string message, Exception? inner = null)
        : this(Text.Plain(message), inner) { }

    public Text Reason => reason;

    /// <summary>The same complaint, after the place that it was met in.</summary>
    public BadInputException At(string en, string ja) => new($"{en}: {reason.En}", $"{ja}: {reason.Ja}", this);

    public BadInputException At(string name) => At(name, name);

    public BadInputException AtLine(long line) => At($"line {line}", $"{line} 行目");
}
