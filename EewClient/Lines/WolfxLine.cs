using System.Globalization;
using TResq.Plants.Description;

namespace TResq.EewClient.Lines;

/// <summary>The free Wolfx relay. It is never asked for its latest report, which may be weeks old.</summary>
internal sealed class WolfxLine(EewLine settings, TimeProvider time) : ILine
{
    private const string DefaultUrl = "wss://ws-api.wolfx.jp/jma_eew";

    public TimeSpan LongestWait => TimeSpan.FromSeconds(30);

    public async Task AttemptAsync(LineOutlet outlet, CancellationToken stop)
    {
        using var feed = new WebSocketFeed(new Uri(settings.Url ?? DefaultUrl), "ping", settings.SilenceSeconds, time);
        await feed.RunAsync(message => Hear(message, outlet), isDone: () => false, stop);
    }

    private static string? Hear(byte[] message, LineOutlet outlet)
    {
        var json = JsonFields.Parse(message);
        switch (json.Text("type"))
        {
            case "heartbeat" or "pong":
                outlet.Alive(Clock(json.Text("timestamp")));
                break;
            case "jma_eew" or null:
                outlet.Deliver(message);
                break;
        }

        return null;
    }

    private static DateTimeOffset? Clock(string? text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var milliseconds)
        && milliseconds <= int.MaxValue * 10_000L
            ? DateTimeOffset.FromUnixTimeMilliseconds(milliseconds)
            : null;
}
