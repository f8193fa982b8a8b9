using TResq.Protection.Reading;

namespace TResq.Server.Commands;

/// <summary>Files named on the command line.</summary>
internal static class InputFiles
{
    /// <exception cref="BadInputException">The file is absent, unreadable or too large. The message leaves out its name.</exception>
    public static byte[] Read(string path, int mostBytes)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var copy = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (int count; (count = file.Read(buffer)) > 0;)
            {
                copy.Write(buffer, 0, count);
                if (copy.Length > mostBytes)
                {
                    throw new BadInputException($"the file is larger than the limit of {mostBytes:N0} bytes.");
                }
            }

            return copy.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(Directory.Exists(path) ? "this is a folder, not a file." : File.Exists(path) ? error.Message : "there is no such file.", error);
        }
    }

    /// <summary>Answers every file that can be answered, names the others, and returns the exit status.</summary>
    public static int ForEach(IEnumerable<string> paths, Terminal terminal, Action<string> answer)
    {
        var status = CommandLine.Done;
        foreach (var path in paths)
        {
            try
            {
                answer(path);
            }
            catch (BadInputException error)
            {
                terminal.Complain($"{path}: {error.Message}");
                status = CommandLine.BadInput;
            }
        }

        return status;
    }
}
