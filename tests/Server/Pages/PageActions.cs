using Microsoft.Playwright;

namespace TResq.Server.Tests.Pages;

internal static class PageActions
{
    public static ILocator Button(this IPage page, string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public static async Task PushAsync(this IPage page, params string[] buttons)
    {
        foreach (var button in buttons)
        {
            await page.Button(button).ClickAsync();
        }
    }

    public static Task FollowAsync(this IPage page, string link) => page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();
}
