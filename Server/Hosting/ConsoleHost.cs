using TResq.Protection;
using TResq.Web;
using WebHost = TResq.Web.WebHost;

namespace TResq.Server.Hosting;

/// <summary>Serves the pages and the API as soon as it can. Until then that is a fault, and protection goes on without them.</summary>
internal sealed class ConsoleHost(ServerParts parts, ServerSettings settings, Action<Text?> tell) : IAsyncDisposable
{
    public static readonly TimeSpan RetryPeriod = TimeSpan.FromSeconds(2);

    private volatile WebApplication? _web;

    /// <summary>Where it listens, or else where it is meant to.</summary>
    public string Url => _web?.Urls.First() ?? UrlCheck.Split(settings.Urls)[0];

    /// <summary>Why the last attempt failed, or null.</summary>
    public Text? Trouble { get; private set; }

    /// <summary>Does nothing once the pages are served.</summary>
    public async Task TryOpenAsync(CancellationToken cancellation)
    {
        if (_web is null)
        {
            Trouble = (UrlCheck.Obstacle(settings.Urls) ?? await FailureToStartAsync(cancellation)) is { } reason
                ? Text.Join([new("The pages and the API cannot be served.", "画面と API を提供できません。"), reason])
                : null;
            tell(Trouble);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_web is { } web)
        {
            await using (web)
            {
                await web.StopAsync(CancellationToken.None);
            }
        }
    }

    // A web server that has failed to start cannot be started again, so each attempt builds its own.
    private async Task<Text?> FailureToStartAsync(CancellationToken cancellation)
    {
        WebApplication? web = null;
        try
        {
            web = WebHost.Build(parts, settings.Urls, settings.Proxies);
            await web.StartAsync(cancellation);
            _web = web;
            return null;
        }
        catch (Exception error)
        {
            await (web?.DisposeAsync() ?? ValueTask.CompletedTask);
            cancellation.ThrowIfCancellationRequested();
            return Text.Plain($"{settings.Urls}: {error.Message}");
        }
    }
}
