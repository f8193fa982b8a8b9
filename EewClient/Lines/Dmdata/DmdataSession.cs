using System.Globalization;
using System.Text.Json;
using TResq.Plants;

namespace TResq.EewClient.Lines.Dmdata;

/// <summary>What the messages on one DMDATA socket mean.</summary>
internal sealed class DmdataSession(LineOutlet outlet, TimeProvider time)
{
    private const string SlotsFullCode = "4409";

    // Only "start" tells the time. A crystal 100 ppm off carries it this far with an error under 5 s.
    private static readonly TimeSpan ClockLife = TimeSpan.FromHours(12);

    private (DateTimeOffset Time, long At)? _clock;

    public bool HasStarted { get; private set; }

    public bool SlotsWereFull { get; private set; }

    public bool LastWasTelegram { get; private set; }

    /// <summary>Returns the reply, if the message wants one.</summary>
    public string? Hear(byte[] message)
    {
        var json = JsonFields.Parse(message);
        var type = json.Text("type");
        LastWasTelegram = type is "data" or null;
        switch (type)
        {
            case "data" or null:
                outlet.Deliver(message);
                break;
            case "start":
                HasStarted = true;
                _clock = DateTimeOffset.TryParse(
                    json.Text("time"),
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.AssumeUniversal,
                    out var told
                )
                    ? (told, time.GetTimestamp())
                    : null;
                outlet.Alive(ProviderNow());
                break;
            case "ping":
                outlet.Alive(ProviderNow());
                return json.Field("pingId") is { ValueKind: not JsonValueKind.Undefined } id
                    ? $$"""{"type":"pong","pingId":{{id.GetRawText()}}}"""
                    : """{"type":"pong"}""";
            case "pong":
                outlet.Alive(ProviderNow());
                break;
            case "error":
                Fail(json);
                break;
        }

        return null;
    }

    private void Fail(JsonElement error)
    {
        var reason = new Text(
            $"DMDATA reported error {error.Text("code")}: {error.Text("error")}",
            $"DMDATA からエラー {error.Text("code")} が通知されました: {error.Text("error")}"
        );
        SlotsWereFull = error.Text("code") == SlotsFullCode;
        if (error.Field("close").ValueKind != JsonValueKind.False)
        {
            throw new LineException(reason);
        }

        outlet.Reject(reason, []);
    }

    private DateTimeOffset? ProviderNow() =>
        _clock is var (told, at) && time.GetElapsedTime(at) is var since && since < ClockLife ? told + since : null;
}
