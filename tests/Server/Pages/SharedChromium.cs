using Microsoft.Playwright;
using TResq.Server.Tests.Pages;

[assembly: AssemblyFixture(typeof(SharedChromium))]

namespace TResq.Server.Tests.Pages;

/// <summary>
/// One Chromium for the whole run, started by the first test that needs it.
/// Tests share no cookies and no cache, since each visitor gets a browser context of its own.
/// </summary>
public sealed class SharedChromium : IAsyncDisposable
{
    private readonly Lock _gate = new();
    private Task<IBrowser>? _browser;
    private IPlaywright? _playwright;

    public Task<IBrowser> BrowserAsync()
    {
        var program = Needs.Chromium();
        lock (_gate)
        {
            return _browser ??= Task.Run(() => LaunchAsync(program));
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is { IsCompletedSuccessfully: true })
        {
            await (await _browser).DisposeAsync();
        }

        _playwright?.Dispose();
    }

    private async Task<IBrowser> LaunchAsync(string program)
    {
        Assertions.SetDefaultExpectTimeout((float)Soon.Limit.TotalMilliseconds);
        _playwright = await Playwright.CreateAsync();

        // Without a graphics card, drawing directly costs less than emulating one.
        string[] flags = ["--no-proxy-server", "--disable-gpu", "--disable-software-rasterizer"];
        return await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = flags });
    }
}
