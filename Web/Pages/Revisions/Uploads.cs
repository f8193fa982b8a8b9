using Microsoft.AspNetCore.Components.Forms;
using TResq.Protection;

namespace TResq.Web.Pages.Revisions;

internal static class Uploads
{
    /// <exception cref="RefusedException">It is too large, or did not arrive whole.</exception>
    public static async Task<byte[]> ReadAsync(IBrowserFile file, int mostBytes)
    {
        if (file.Size > mostBytes)
        {
            throw new RefusedException(new($"{file.Name} is larger than {mostBytes >> 20} MiB.", $"{file.Name} は {mostBytes >> 20} MiB を超えています。"));
        }

        try
        {
            var bytes = new byte[file.Size];
            await using var stream = file.OpenReadStream(mostBytes);
            await stream.ReadExactlyAsync(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or TimeoutException)
        {
            throw new RefusedException(new($"{file.Name} did not arrive whole. Choose it again.", $"{file.Name} を受信できませんでした。選び直してください。"));
        }
    }
}
