using System.Text.Json.Serialization;

namespace TResq.Plants.Reading;

public enum Severity
{
    Error,
    Warning,
}

/// <summary>A mistake in a plant file, or a weakness of the plant that it describes.</summary>
/// <param name="Severity">A plant with an error is not used.</param>
/// <param name="Place">A path such as <c>equipment[2].limitGal</c>; empty for the whole file.</param>
/// <param name="Message">What is wrong, and what to do.</param>
/// <param name="Line">From 1; 0 where the plant came from no text.</param>
public sealed record Problem(Severity Severity, string Place, Text Message, int Line = 0)
{
    /// <summary>
    /// A warning that is an error in a plant which is not stored yet. Stored plants must go on opening.
    /// </summary>
    [JsonIgnore]
    public bool BarsNewPlant { get; init; }

    public static Problem Error(string place, string en, string ja) => new(Severity.Error, place, new(en, ja));

    public static Problem Warning(string place, string en, string ja) => new(Severity.Warning, place, new(en, ja));

    public override string ToString() => Placed().En;

    public Text Placed()
    {
        var place = Place.Length > 0 ? $"{Place}: " : "";
        return new(
            (Line > 0 ? $"line {Line}: " : "") + place + Message.En,
            (Line > 0 ? $"{Line} 行目: " : "") + place + Message.Ja
        );
    }
}
