using Microsoft.Playwright;

namespace TResq.Server.Tests.Pages;

internal static class PageActions
{
    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static async Task PushAsync(this IPage page, params string[] buttons)
    {
        foreach (var button in buttons)
        {
            await page.Button(button).ClickAsync();
        }
    }

    /// <summary>
    /// Blazor listens to a file input only a moment after drawing it, and a file given sooner is lost.
    /// </summary>
    public static async Task UploadCsvAsync(this IPage page, string name, string text)
    {
        await Assertions
            .Expect(page.Locator("input[type=file]"))
            .ToHaveJSPropertyAsync("_blazorInputFileNextFileId", 0);
        await page.Locator("input[type=file]")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = name,
                    MimeType = "text/csv",
                    Buffer = System.Text.Encoding.UTF8.GetBytes(text),
                }
            );
    }

    public static Task FollowAsync(this IPage page, string link) =>
        page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();
}
