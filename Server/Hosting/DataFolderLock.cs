using TResq.Plants.Reading;

namespace TResq.Server.Hosting;

/// <summary>
/// Two servers on one data folder would overwrite each other's stops. The system frees the lock when its process dies.
/// </summary>
internal static class DataFolderLock
{
    public const string FileName = "server.lock";

    public static bool IsHeld(string dataFolder)
    {
        try
        {
            new FileStream(
                Path.Combine(dataFolder, FileName),
                FileMode.Open,
                FileAccess.Read,
                FileShare.Read
            ).Dispose();
            return false;
        }
        catch (IOException error)
        {
            return error is not (FileNotFoundException or DirectoryNotFoundException);
        }
    }

    /// <exception cref="BadInputException">Another server has the folder, or it cannot be written.</exception>
    public static FileStream Take(string dataFolder)
    {
        var path = Path.Combine(dataFolder, FileName);
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new BadInputException(
                $"{dataFolder} is in use by another tresq server. Each server needs a data folder of its own.",
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{dataFolder} cannot be written: {error.Message}", error);
        }
    }
}
