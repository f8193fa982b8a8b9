using System.Text.Json;

namespace TResq.EewClient.Lines;

/// <summary>
/// Reads a provider's JSON leniently: what is absent or of another shape is null, and a number reads as its text.
/// </summary>
internal static class JsonFields
{
    /// <summary>An undefined element where the bytes are not JSON.</summary>
    public static JsonElement Parse(byte[] json)
    {
        try
        {
            return JsonElement.Parse(json);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    public static JsonElement Field(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var value) ? value : default;

    public static string? Text(this JsonElement parent, string name)
    {
        var value = parent.Field(name);
        try
        {
            return value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? value.ToString() : null;
        }
        catch (InvalidOperationException)
        {
            // The parser lets broken UTF-8 through until it is asked for as text.
            return null;
        }
    }
}
