using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace TResq.Server.Tests.Pages;

/// <summary>Chromium on one server's console. A page's error, or a request to anywhere else, fails the test.</summary>
internal sealed class ConsoleBrowser : IAsyncDisposable
{
    private readonly List<string> _complaints = [];
    private readonly IPlaywright _playwright;
    private readonly IBrowser _browser;
    private readonly string _url;

    private ConsoleBrowser(IPlaywright playwright, IBrowser browser, string url) => (_playwright, _browser, _url) = (playwright, browser, url);

    public static async Task<ConsoleBrowser> StartAsync(string url)
    {
        var chromium = Needs.Chromium();
        Assertions.SetDefaultExpectTimeout((float)Soon.Limit.TotalMilliseconds);
        var playwright = await Playwright.CreateAsync();
        return new(playwright, await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--no-proxy-server"] }), url);
    }

    /// <summary>Fails on anything that axe calls serious. Leaves screenshots at two widths where TRESQ_SCREENSHOTS names a folder.</summary>
    public static async Task InspectAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("TRESQ_SCREENSHOTS") is { Length: > 0 } folder)
        {
            foreach (var width in (int[])[820, 1366])
            {
                await page.SetViewportSizeAsync(width, 800);
                await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{await page.GetAttributeAsync("html", "lang")}-{width}.png"), FullPage = true });
            }
        }

        var serious = (await page.RunAxe()).Violations.Where(violation => violation.Impact is "serious" or "critical");
        Assert.Empty(serious.Select(violation => $"{name}: {violation.Id} at {violation.Nodes[0].Html}").Select(line => { TestContext.Current.TestOutputHelper?.WriteLine(line); return line; }).ToList());
    }

    /// <summary>A page of a new visitor, with cookies of its own.</summary>
    public async Task<IPage> OpenAsync(string path = "/", string language = "en")
    {
        var context = await _browser.NewContextAsync(new() { BaseURL = _url, Locale = language, ViewportSize = new() { Width = 1366, Height = 800 } });
        context.SetDefaultTimeout((float)Soon.Limit.TotalMilliseconds);
        var page = await context.NewPageAsync();
        page.PageError += (_, error) => _complaints.Add(error);
        page.Request += (_, request) => _complaints.AddRange(request.Url.StartsWith("http", StringComparison.Ordinal) && !request.Url.StartsWith(_url, StringComparison.Ordinal) ? [request.Url] : []);
        await page.GotoAsync(path);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
        Assert.Empty(_complaints);
    }
}
