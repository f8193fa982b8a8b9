using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;
using TResq.Plants;

namespace TResq.Web.Shell;

/// <summary>
/// Files go to and from the browser over the page's own connection, and so need no route of their own.
/// </summary>
internal static class Downloads
{
    /// <summary>
    /// The stream is not disposed: the framework may still be reading it when a closed page fails the call.
    /// </summary>
    public static Task SaveAsync(this IJSRuntime script, string name, byte[] bytes) =>
        script.TellAsync("saveFile", name, new DotNetStreamReference(new MemoryStream(bytes)));

    /// <summary>Calls a script, unless the page has gone meanwhile.</summary>
    public static async Task TellAsync(this IJSRuntime script, string function, params object[] arguments)
    {
        try
        {
            await script.InvokeVoidAsync(function, arguments);
        }
        catch (Exception error) when (error is JSDisconnectedException or OperationCanceledException)
        {
            // Nobody is left to tell.
        }
    }

    /// <exception cref="RefusedException">It is too large, or did not arrive whole.</exception>
    public static async Task<byte[]> ReadAsync(this IBrowserFile file, int mostBytes)
    {
        try
        {
            var bytes =
                file.Size <= mostBytes
                    ? new byte[file.Size]
                    : throw new RefusedException(
                        new(
                            $"{file.Name} is larger than {mostBytes >> 20} MB.",
                            $"{file.Name} は {mostBytes >> 20} MB を超えています。"
                        )
                    );
            await using var stream = file.OpenReadStream(mostBytes);
            await stream.ReadExactlyAsync(bytes);
            return bytes;
        }
        catch (Exception error)
            when (error
                    is IOException
                        or JSException
                        or JSDisconnectedException
                        or TimeoutException
                        or OperationCanceledException
            )
        {
            throw new RefusedException(
                new($"{file.Name} did not arrive whole.", $"{file.Name} を最後まで受信できませんでした。")
            );
        }
    }
}
