using System.Text.Json;
using TResq.Plants;

namespace TResq.Storage.Files;

public static class StoredJson
{
    /// <summary>For reading TResq's own files, where a missing or null value means damage.</summary>
    public static JsonSerializerOptions Strict { get; } =
        new(ProductJson.Readable) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };
}
