using TResq.Protection.Inputs;
using static Microsoft.Playwright.Assertions;

namespace TResq.Server.Tests.Pages;

public sealed class ResetPageTests : IAsyncLifetime
{
    private readonly ServedPlant _works = new();
    private ConsoleBrowser? _browser;

    public async ValueTask InitializeAsync()
    {
        _works.Plant = _works.Plant with
        {
            Equipment =
            [
                ServedPlant.Tool("conveyor", 400, 3),
                ServedPlant.Tool("stepper", 50, 0),
                ServedPlant.Tool("etcher", 50, 1),
                ServedPlant.Tool("valve", 50, 2),
            ],
        };
        await _works.StartAsync(settings => settings with { IsDemo = true });
        await _works.CancelAsync(await _works.ShakeAsync());
        _browser = await ConsoleBrowser.StartAsync(_works.Server.Url);
    }

    public async ValueTask DisposeAsync()
    {
        await _works.DisposeAsync();
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    [Fact]
    public async Task A_reset_moves_no_other_machines_button()
    {
        var page = await _browser!.OpenAsync("/operation");
        var before = (await page.Button("Reset etcher").BoundingBoxAsync())!.Y;
        await page.PushAsync("Reset stepper");
        await Expect(page.Button("Reset stepper")).ToHaveCountAsync(0);

        await Expect(page.Locator("#resets td.name a")).ToHaveTextAsync(["stepper", "etcher", "valve", "conveyor"]);
        Assert.Equal(before, (await page.Button("Reset etcher").BoundingBoxAsync())!.Y, tolerance: 4);
    }

    [Fact]
    public async Task A_dialog_left_open_does_not_release_a_later_earthquakes_stop()
    {
        var page = await _browser!.OpenAsync("/operation");
        await page.PushAsync("Reset all (3)");
        await Expect(page.Button("Permit running")).ToBeVisibleAsync();
        await _works.CancelAsync(await _works.ShakeAsync());
        await page.PushAsync("Permit running");

        await Expect(page.Locator("#resets [role=alert]")).ToContainTextAsync("stopped anew");
        Assert.Equal(3, (await _works.StoppedAsync()).Length);
    }

    [Fact]
    public async Task A_floors_reset_leaves_damaged_equipment_stopped_until_it_is_released_with_a_reason()
    {
        await _works.Server.Live.AskAsync(
            new DamageFound(new("valve", "quake", "<i>It leaks.", "operator", DateTimeOffset.UtcNow))
        );
        var page = await _browser!.OpenAsync("/operation");
        await page.PushAsync("Reset floor fab (2)", "Permit running");
        await Expect(page.Button("Reset floor fab (0)")).ToBeDisabledAsync();
        Assert.Equal(["valve"], await _works.StoppedAsync());
        await Expect(page.Locator("#damage")).ToContainTextAsync("<i>It leaks.");
        await ConsoleBrowser.InspectAsync(page, "damage");

        await page.PushAsync("Release valve");
        await Expect(page.Locator(".rz-notification")).ToContainTextAsync("needs a reason");
        await page.GetByLabel("Reason to release valve").FillAsync("The seal is replaced.");
        await page.PushAsync("Release valve", "Reset valve");
        await Soon.True(() => !_works.Relays.Coil(2));
    }
}
