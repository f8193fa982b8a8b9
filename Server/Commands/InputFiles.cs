using TResq.Plants.Reading;
using TResq.Seismometers.Records;
using TResq.Server.Printing;

namespace TResq.Server.Commands;

/// <summary>Files named on the command line.</summary>
internal static class InputFiles
{
    /// <exception cref="BadInputException">
    /// The file is absent, unreadable or too large. The message leaves out its name.
    /// </exception>
    public static byte[] Read(string path, int mostBytes) => NamedBytes.Contents(path, mostBytes);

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
