using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace TResq.Plants;

/// <summary>
/// The one spelling of JSON that TResq writes: camel-case keys and choices, with Japanese left readable.
/// </summary>
public static class ProductJson
{
    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        };

    /// <summary>For files and terminals, where nothing is read as HTML and "+09:00" should stay as it is.</summary>
    public static JsonSerializerOptions Readable { get; } =
        new(Options) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
}
