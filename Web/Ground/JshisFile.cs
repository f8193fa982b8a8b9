using System.IO.Compression;
using TResq.Plants.Reading;
using TResq.Seismology;

namespace TResq.Web.Ground;

/// <summary>
/// Looks a place up in J-SHIS's surface ground download, as a CSV or as its zip, without holding the file in memory.
/// </summary>
public static class JshisFile
{
    /// <param name="file">Must be able to seek.</param>
    /// <param name="place">On the world datum.</param>
    /// <param name="cancellation">Ends the search.</param>
    /// <exception cref="BadInputException">The file is not J-SHIS's, or has no ground at the place.</exception>
    public static GroundMesh Find(Stream file, GeoPoint place, CancellationToken cancellation)
    {
        var search = new MeshSearch(GroundMesh.CodeOf(place));
        if (!file.CanSeek)
        {
            throw new BadInputException("this is a pipe, not a file.");
        }

        var zipped = file.ReadByte() == 'P' && file.ReadByte() == 'K' && file.ReadByte() < ' ';
        file.Position = 0;
        return (zipped ? FindInZip(file, search, cancellation) : search.In(file, cancellation))
            ?? throw search.NotFound();
    }

    private static GroundMesh? FindInZip(Stream file, MeshSearch search, CancellationToken cancellation)
    {
        try
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);

            // A zip made on a Mac has a binary "._" twin of each file.
            foreach (
                var entry in zip.Entries.Where(entry =>
                    entry.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && !entry.Name.StartsWith('.')
                )
            )
            {
                using var csv = entry.Open();
                if (search.In(csv, cancellation) is { } ground)
                {
                    return ground;
                }
            }

            return null;
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException(
                "the zip is damaged or cut short. Download it again.",
                "zip が壊れているか、途中で切れています。ダウンロードし直してください。",
                error
            );
        }
    }
}
