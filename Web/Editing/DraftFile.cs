using System.Text.Json;
using TResq.Plants;

namespace TResq.Web.Editing;

/// <summary>
/// Where one person's draft outlasts a restart. It is no plant file, since a draft may be one that no check would pass.
/// </summary>
internal sealed class DraftFile(string path)
{
    /// <summary>False if there was a draft and it cannot be read.</summary>
    public bool TryRead(out Edits? edits)
    {
        try
        {
            edits = File.Exists(path)
                ? JsonSerializer.Deserialize<Edits>(File.ReadAllBytes(path), ProductJson.Options)
                    is { Plant: not null, Base: not null } whole
                    ? whole
                    : throw new JsonException()
                : null;
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            edits = null;
            return false;
        }
    }

    /// <summary>Null removes it.</summary>
    public bool TryWrite(Edits? edits)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            if (edits is null)
            {
                File.Delete(path);
            }
            else
            {
                File.WriteAllBytes($"{path}.new", JsonSerializer.SerializeToUtf8Bytes(edits, ProductJson.Options));
                File.Move($"{path}.new", path, overwrite: true);
            }

            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
