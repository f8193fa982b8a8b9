using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using TResq.Protection;

namespace TResq.Web.Shell;

/// <summary>Files go to and from the browser over the page's own connection, and so need no route of their own.</summary>
internal static class Downloads
{
    public static async Task SaveAsync(this IJSRuntime script, string name, byte[] bytes)
    {
        using var stream = new DotNetStreamReference(new MemoryStream(bytes));
        await script.InvokeVoidAsync("saveFile", name, stream);
    }

    /// <exception cref="RefusedException">It is too large, or did not arrive whole.</exception>
    public static async Task<byte[]> ReadAsync(this IBrowserFile file, int mostBytes)
    {
        try
        {
            var bytes = file.Size <= mostBytes ? new byte[file.Size] : throw new RefusedException(new($"{file.Name} is larger than {mostBytes >> 20} MB.", $"{file.Name} は {mostBytes >> 20} MB を超えています。"));
            await using var stream = file.OpenReadStream(mostBytes);
            await stream.ReadExactlyAsync(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or JSException or TimeoutException)
        {
            throw new RefusedException(new($"{file.Name} did not arrive whole.", $"{file.Name} を最後まで受信できませんでした。"));
        }
    }
}
