using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.Playwright;
using TResq.Plants.Description;
using static Microsoft.Playwright.Assertions;

namespace TResq.Server.Tests.Pages;

/// <summary>The running server, with a stepper whose feedback contact never closes.</summary>
public sealed class DoubtTests : IAsyncLifetime
{
    private readonly ServedPlant _works = new();
    private ConsoleBrowser? _browser;

    public async ValueTask InitializeAsync()
    {
        var stepper = _works.Plant.Equipment[0];
        var watched = stepper.Outputs[0] with
        {
            Feedback = new()
            {
                Input = 0,
                StoppedWhen = ContactState.Closed,
                WithinSeconds = 0.2,
            },
        };
        _works.Plant = _works.Plant with
        {
            Equipment = [stepper with { Outputs = [watched] }, _works.Plant.Equipment[1]],
        };
        await _works.StartAsync(settings => settings with { IsDemo = true });
        _browser = await ConsoleBrowser.StartAsync(_works.Server.Url);
    }

    public async ValueTask DisposeAsync()
    {
        await _works.DisposeAsync();
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    [Fact]
    public async Task No_page_answer_or_metric_calls_a_stop_made_that_its_feedback_denies()
    {
        var cancellation = TestContext.Current.CancellationToken;
        var page = await _browser!.OpenAsync("/proof-test");
        await page.GetByLabel("conveyor").CheckAsync();
        await page.PushAsync("Test the chosen (1)", "Stop them now");
        await Expect(page.Locator("main")).ToContainTextAsync("Relay only");

        var quake = await _works.ShakeAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Overview" }).First.ClickAsync();
        await Expect(page.Locator(".tile").First).ToContainTextAsync("Stop ordered, may still be running");
        await Expect(page.Locator("#state")).ToContainTextAsync("1 stop is not confirmed");
        await Expect(page.Locator("#stops h2")).ToContainTextAsync("stepper");
        await ConsoleBrowser.InspectAsync(page, "unconfirmed");

        var resets = await _browser.OpenAsync("/operation");
        await Expect(resets.Locator("#resets .tag.doubt")).ToContainTextAsync("may still be running");
        await ConsoleBrowser.InspectAsync(resets, "unconfirmed-reset");

        var status = await _works.Http.GetFromJsonAsync<JsonElement>("/api/v1/status", cancellation);
        Assert.Equal(
            [false, true],
            status
                .GetProperty("equipment")
                .EnumerateArray()
                .Select(piece => piece.GetProperty("stopConfirmed").GetBoolean())
        );
        Assert.Contains("tresq_stops_unconfirmed 1", await _works.Http.GetStringAsync("/api/v1/metrics", cancellation));

        await _works.CancelAsync(quake);
        Assert.Equal(200, await _works.PostAsync("/api/v1/reset", "{}"));
        await Expect(page.Locator(".tile").First).ToContainTextAsync("May not stop");
        await Expect(page.Locator("#state")).ToContainTextAsync("The last proof test of stepper failed");
        status = await _works.Http.GetFromJsonAsync<JsonElement>("/api/v1/status", cancellation);
        Assert.Equal("degraded", status.GetProperty("protection").GetString());
        Assert.Contains("tresq_protected 0", await _works.Http.GetStringAsync("/api/v1/metrics", cancellation));

        await page.GetByRole(AriaRole.Link, new() { Name = "Proof test" }).ClickAsync();
        await Expect(page.Locator("main")).ToContainTextAsync("Failed: a feedback contact was not seen to follow");
        await ConsoleBrowser.InspectAsync(page, "failed-proof");
    }
}
