using System.Text.Json;

namespace TResq.EewClient.Telegrams;

/// <summary>A JSON value and its path. A member that is absent or null is a part too, with nothing in it.</summary>
internal readonly struct JsonPart(JsonElement element, string path)
{
    public bool IsObject => element.ValueKind == JsonValueKind.Object;

    public bool IsArray => element.ValueKind == JsonValueKind.Array;

    public bool Exists => element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    /// <summary>Numbers and booleans read the same with or without quotes, since the feeds write both.</summary>
    public string? Written =>
        !Exists ? null
        : element.ValueKind == JsonValueKind.String ? element.GetString()
        : element.GetRawText();

    public Field Value => new(path.Length == 0 ? "JSON" : path, Written);

    public JsonPart this[string key] =>
        new(
            IsObject && element.TryGetProperty(key, out var member) ? member : default,
            path.Length == 0 ? key : $"{path}.{key}"
        );

    public IEnumerable<JsonPart> Items()
    {
        var parent = path;
        return IsArray
            ? element.EnumerateArray().Select((item, index) => new JsonPart(item, $"{parent}[{index}]"))
            : [];
    }
}
