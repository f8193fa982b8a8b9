using TResq.Protection.Description;

namespace TResq.EewClient.Lines.Dmdata;

/// <summary>DMDATA's API v2: a ticket by REST, then a WebSocket.</summary>
internal sealed class DmdataLine(EewLine settings, TimeProvider time, Func<string, string?> environment) : ILine
{
    private const string DefaultUrl = "https://api.dmdata.jp/v2";

    private readonly DmdataSlots _slots = new(settings.Name, settings.Classifications ?? ["eew.forecast"]);

    // Null stands for the host that the ticket names. A line sent to another API never falls back on the provider's hosts.
    private readonly string?[] _hosts = settings.Hosts is { Count: > 0 } hosts ? [.. hosts]
        : settings.Url is null ? [null, "ws-tokyo.api.dmdata.jp", "ws-osaka.api.dmdata.jp"]
        : [null];

    private int _turn;

    public TimeSpan LongestWait => TimeSpan.FromSeconds(30);

    public async Task AttemptAsync(LineOutlet outlet, CancellationToken stop)
    {
        if (environment(settings.ApiKeyVariable!)?.Trim() is not { Length: > 0 } key)
        {
            throw new LineException($"the environment variable {settings.ApiKeyVariable} holds no API key", $"環境変数 {settings.ApiKeyVariable} に API キーが設定されていません");
        }

        using var api = new DmdataApi(new Uri(settings.Url ?? DefaultUrl), key, time);
        outlet.Conceal(api.Credentials, key);
        var url = OnNextHost(await _slots.TicketAsync(api, stop));
        var session = new DmdataSession(outlet, time);
        using var feed = new WebSocketFeed(url, """{"type":"ping"}""", settings.SilenceSeconds, time) { SubProtocol = "dmdata.v2" };
        try
        {
            await feed.RunAsync(session.Hear, stop);
        }
        catch (LineException) when (session.SlotsWereFull)
        {
            await _slots.FindLeftoversAsync(api, stop);
            throw;
        }
        finally
        {
            if (session.HasStarted)
            {
                _slots.Started();
            }
        }
    }

    private Uri OnNextHost(Uri ticket)
    {
        var host = _hosts[_turn];
        _turn = (_turn + 1) % _hosts.Length;
        return host is null ? ticket
            : HostPort.TryParse(host, out var address) ? new UriBuilder(ticket) { Host = address.Host, Port = address.Port }.Uri
            : new UriBuilder(ticket) { Host = host }.Uri;
    }
}
