using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace TResq.Server.Tests.Pages;

public sealed class EquipmentAndJournalTests
{
    [Fact]
    public async Task Two_thousand_rows_are_imported_after_their_mistake_is_mended_and_a_stop_explains_itself()
    {
        await using var works = new ServedPlant();
        works.Plant = works.Plant with
        {
            Modules = [.. works.Plant.Modules, works.Plant.Modules[0] with { Name = "more", Unit = 2 }],
        };
        await works.StartAsync(settings => settings with { IsDemo = true });
        await using var browser = await ConsoleBrowser.StartAsync(works.Server.Url);
        var page = await browser.OpenAsync("/equipment");
        var rows =
            "name,floor,limitGal,module,coil,stopWhen\n"
            + string.Concat(
                Enumerable
                    .Range(0, 2000)
                    .Select(i => $"<b>{i},fab,100,{(i < 1000 ? "relays" : "more")},{2 + i % 1000},on\n")
            );

        await page.UploadCsvAsync("tools.csv", rows + "late,roof,1,more,0,on");
        await Expect(page.Locator("#transfer [role=alert]")).ToContainTextAsync("row 2002: floor");
        await Expect(page.Button("Take into the draft")).ToBeDisabledAsync();
        await page.UploadCsvAsync("tools.csv", rows);
        await Expect(page.Locator("#preview")).ToContainTextAsync("Added: 2000");
        await page.PushAsync("Take into the draft");
        await Expect(page.Locator("#count")).ToHaveTextAsync("2002 / 2002");
        await page.Locator(".rz-pager-last").ClickAsync();
        await page.PushAsync("<b>1998");
        await page.GetByLabel("Limit (gal)", new() { Exact = true }).First.FillAsync("77");
        await page.Keyboard.PressAsync("Tab");
        await Expect(page.Locator("tr", new() { HasText = "<b>1998" })).ToContainTextAsync("77");
        await page.GetByLabel("Find equipment").FillAsync("<b>1999");
        await Expect(page.Locator("#count")).ToHaveTextAsync("1 / 2002");
        await page.PushAsync("<b>1999");
        await Expect(page.GetByLabel("Limit (gal)", new() { Exact = true }).First).ToHaveValueAsync("100");
        await ConsoleBrowser.InspectAsync(page, "equipment");
        var export = await page.RunAndWaitForDownloadAsync(() => page.PushAsync("Export CSV"));
        Assert.Equal(2003, File.ReadAllLines(await export.PathAsync()).Length);

        await works.ShakeAsync();
        await Soon.True(async () =>
            (
                await works.Http.GetStringAsync(
                    "/api/v1/journal?kind=confirmation",
                    TestContext.Current.CancellationToken
                )
            ).Contains("stepper", StringComparison.Ordinal)
        );
        await page.GotoAsync("/journal?subject=stepper");
        await Expect(page.Locator("#explanation")).ToContainTextAsync("reads back as stop");
        await Expect(page.Locator("#explanation dd")).ToContainTextAsync(["EEW", "4.09 cm/s", "123 gal", "50 gal"]);
        await ConsoleBrowser.InspectAsync(page, "journal");
    }
}
