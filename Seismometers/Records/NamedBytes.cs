using TResq.Protection.Reading;

namespace TResq.Seismometers.Records;

/// <summary>A file that was uploaded or read from disk.</summary>
internal sealed record NamedBytes(string Name, byte[] Bytes)
{
    public const int MaxBytes = 64 << 20;

    public static NamedBytes Load(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            var bytes = file.Length <= MaxBytes ? new byte[file.Length] : throw new BadInputException($"{path}: a record file is at most {MaxBytes >> 20} MiB.");
            file.ReadExactly(bytes);
            return new NamedBytes(path, bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            var cause = Directory.Exists(path) ? "this is a folder, not a record file." : File.Exists(path) ? error.Message : "there is no such file.";
            throw new BadInputException($"{path}: {cause}", error);
        }
    }

    public string Text() => SavedText.Narrow(SavedText.Decode(Bytes));

    /// <summary>Runs a reader, and puts this file's name before its complaint.</summary>
    public T Read<T>(Func<NamedBytes, T> reader)
    {
        try
        {
            return reader(this);
        }
        catch (BadInputException error) when (!error.Data.Contains(nameof(Name)))
        {
            throw new BadInputException(error.At(Name).Reason, error) { Data = { [nameof(Name)] = Name } };
        }
    }
}
