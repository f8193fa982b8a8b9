using static Microsoft.Playwright.Assertions;

namespace TResq.Server.Tests.Pages;

[Collection(BrowserTurns.Name)]
public sealed class OverviewTests
{
    [Fact]
    public async Task A_page_shows_the_state_and_says_when_it_has_lost_the_server()
    {
        await using var works = new ServedPlant();
        await works.StartAsync(settings => settings with { IsDemo = true });
        await using var browser = await ConsoleBrowser.StartAsync(works.Server.Url);
        var page = await browser.OpenAsync();
        await Expect(page.Locator("#state")).ToContainTextAsync("Protected");
        await ConsoleBrowser.InspectAsync(page, "overview");

        await works.StopAsync();
        await Expect(page.Locator("#lost")).ToBeVisibleAsync();
    }
}
