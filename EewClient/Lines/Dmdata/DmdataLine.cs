using TResq.Plants.Description;

namespace TResq.EewClient.Lines.Dmdata;

/// <summary>DMDATA's API v2: a ticket by REST, then a WebSocket.</summary>
internal sealed class DmdataLine(
    EewLine settings,
    TimeProvider time,
    Func<string, string?> environment,
    Func<int?> firstHost
) : ILine
{
    private const string DefaultUrl = "https://api.dmdata.jp/v2";

    private static readonly TimeSpan Lasting = TimeSpan.FromSeconds(60);

    private readonly DmdataSlots _slots = new(settings.Name, settings.Classifications ?? [EewLine.Forecasts]);
    private readonly DmdataHosts _hosts = new(settings, firstHost);

    public TimeSpan LongestWait => TimeSpan.FromSeconds(30);

    public async Task AttemptAsync(LineOutlet outlet, CancellationToken stop)
    {
        if (!settings.CarriesEew())
        {
            throw new LineException(
                $"its classifications hold neither {EewLine.Forecasts} nor {EewLine.Warnings}",
                $"配信区分に {EewLine.Forecasts} も {EewLine.Warnings} もありません"
            );
        }

        if (environment(settings.ApiKeyVariable!)?.Trim() is not { Length: > 0 } key)
        {
            throw new LineException(
                $"the environment variable {settings.ApiKeyVariable} holds no API key",
                $"環境変数 {settings.ApiKeyVariable} に API キーが設定されていません"
            );
        }

        using var api = new DmdataApi(new Uri(settings.Url ?? DefaultUrl), key, time);
        outlet.Conceal(api.Credentials, key);
        while (true)
        {
            await ListenAsync(api, outlet, stop);
        }
    }

    /// <summary>Returns when the line must move to another host, which is no failure.</summary>
    private async Task ListenAsync(DmdataApi api, LineOutlet outlet, CancellationToken stop)
    {
        var url = _hosts.Next(await _slots.TicketAsync(api, stop));
        var began = time.GetTimestamp();
        var session = new DmdataSession(outlet, time);
        using var feed = new WebSocketFeed(url, """{"type":"ping"}""", settings.SilenceSeconds, time)
        {
            SubProtocol = "dmdata.v2",
        };
        try
        {
            await feed.RunAsync(session.Hear, isDone: () => !session.LastWasTelegram && _hosts.MustMove, stop);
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

            if (session.HasStarted && time.GetElapsedTime(began) >= Lasting)
            {
                _hosts.Lasted();
            }
        }
    }
}
