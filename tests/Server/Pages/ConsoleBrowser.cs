using Microsoft.Playwright;

namespace TResq.Server.Tests.Pages;

/// <summary>Chromium on one server's console. A page's error, or a request to anywhere else, fails the test.</summary>
internal sealed class ConsoleBrowser(IBrowser browser, string url) : IAsyncDisposable
{
    private readonly List<string> _complaints = [];
    private readonly List<IBrowserContext> _visitors = [];

    public static async Task<ConsoleBrowser> StartAsync(string url)
    {
        var chromium = await TestContext.Current.GetFixture<SharedChromium>();
        return new(await chromium!.BrowserAsync(), url);
    }

    /// <summary>
    /// Fails on anything that axe calls serious. Leaves screenshots at two widths where TRESQ_SCREENSHOTS names a
    /// folder.
    /// </summary>
    public static async Task InspectAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("TRESQ_SCREENSHOTS") is { Length: > 0 } folder)
        {
            foreach (var width in (int[])[820, 1366])
            {
                await page.SetViewportSizeAsync(width, 800);
                await page.ScreenshotAsync(
                    new()
                    {
                        Path = Path.Combine(
                            folder,
                            $"{name}-{await page.GetAttributeAsync("html", "lang")}-{width}.png"
                        ),
                        FullPage = true,
                    }
                );
            }
        }

        var faults = await Accessibility.SeriousFaultsAsync(page);
        Assert.True(faults.Length == 0, $"{name}: {string.Join('\n', faults)}");
    }

    /// <summary>A page of a new visitor, with cookies of its own.</summary>
    public async Task<IPage> OpenAsync(string path = "/", string language = "en")
    {
        var context = await browser.NewContextAsync(
            new()
            {
                BaseURL = url,
                Locale = language,
                ViewportSize = new() { Width = 1366, Height = 800 },
            }
        );
        _visitors.Add(context);
        context.SetDefaultTimeout((float)Soon.Limit.TotalMilliseconds);
        var page = await context.NewPageAsync();
        page.PageError += (_, error) => _complaints.Add(error);
        page.Request += (_, request) =>
            _complaints.AddRange(
                request.Url.StartsWith("http", StringComparison.Ordinal)
                && !request.Url.StartsWith(url, StringComparison.Ordinal)
                    ? [request.Url]
                    : []
            );
        await page.GotoAsync(path);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_visitors.Select(visitor => visitor.CloseAsync()));
        Assert.Empty(_complaints);
    }
}
