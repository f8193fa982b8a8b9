using System.Security.Cryptography;
using TResq.Protection.Description;
using TResq.Protection.Reading;
using TResq.Protection.Status;
using TResq.Server.Commands;
using TResq.Server.Hosting;
using TResq.Simulator.Works;
using TResq.Web;
using TResq.Web.Api;
using WebHost = TResq.Web.WebHost;

namespace TResq.Server.Demo;

/// <summary>Starts the virtual plant and a real server on a throw-away data folder, and tells what happens.</summary>
internal sealed class DemoShow(Terminal terminal, bool json)
{
    private const string AnyPort = "http://127.0.0.1:0";
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(12);

    public async Task RunAsync(string? urls, bool once, CancellationToken cancellation)
    {
        if (urls?.Split(';').FirstOrDefault(url => !Uri.TryCreate(url, UriKind.Absolute, out var uri) || !uri.IsLoopback) is { } outside)
        {
            throw new BadInputException($"--urls {outside}: the demo listens on loopback only, such as {WebHost.DefaultUrls}.");
        }

        var (folder, token) = (Directory.CreateTempSubdirectory("tresq-demo-"), Environment.GetEnvironmentVariable(ApiRoutes.TokenVariable) ?? RandomNumberGenerator.GetHexString(24, lowercase: true));
        try
        {
            await using var works = await VirtualWorks.StartAsync(TimeProvider.System);
            var settings = new ServerSettings(folder.FullName)
            {
                FirstPlant = () => PlantFile.Read(PlantFile.Write(works.Plant)),
                Urls = urls ?? (once ? AnyPort : WebHost.DefaultUrls),
                Environment = name => name == ApiRoutes.TokenVariable ? token : works.Secret(name),
            };
            await using var server = await PlantServer.StartAsync(settings, cancellation);
            Tell(once ? "The virtual plant and the server are running." : $"Open {server.Url} to watch. The API's token is {token}. Ctrl+C ends the demo.");
            do
            {
                await ReadyAsync(server.Live, cancellation);
                await Task.Delay(once ? TimeSpan.Zero : Pause, cancellation);
                await PlayAsync(Scenario.Offshore, works, server.Live, cancellation);
                await Task.Delay(once ? TimeSpan.Zero : Pause, cancellation);
            }
            while (!once);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task ReadyAsync(LivePlant live, CancellationToken cancellation)
    {
        while (live.Snapshot is var now && (now.Lines.Any(line => line.Health != Health.Sound) || now.Seismometers.Any(meter => meter.Health == Health.Starting) || now.Equipment.Any(IsStopped)))
        {
            if (now.Equipment.Any(IsStopped) && !now.Equipment.Any(equipment => equipment.CauseStands))
            {
                await live.ResetAsync(new(null, "demo"));
            }

            await Task.Delay(100, cancellation);
        }
    }

    private static bool IsStopped(EquipmentStatus equipment) => equipment.State == EquipmentState.Stopped;

    private async Task PlayAsync(Scenario scenario, VirtualWorks works, LivePlant live, CancellationToken cancellation)
    {
        Tell($"\n{scenario.Story}\nThe S wave reaches the plant {scenario.SSeconds:F1} s after the origin time. Playing...");
        var moved = await works.PlayAsync(scenario, cancellation);
        var rows = live.Snapshot.Equipment
            .Select(e => new Row(e.Settings.Name, e.Settings.Floor, e.Settings.LimitGal, moved.TryGetValue(e.Settings.Name, out var at) ? Math.Round(at, 2) : null, e.Reason?.Message.En, Math.Round(scenario.SSeconds, 2)))
            .OrderBy(row => row.Seconds ?? double.MaxValue)
            .ToList();
        if (json)
        {
            rows.ForEach(terminal.Json);
            return;
        }

        terminal.Table(
            ["equipment", "limit", "stopped at", "before the S wave", "why"],
            rows.Select(row => (string[])[row.Equipment, $"{row.LimitGal} gal", row.Seconds is { } at ? $"{at:F1} s" : "kept running", $"{row.SWaveSeconds - row.Seconds:0.0 s}", row.Reason ?? ""]));
    }

    private void Tell(string line) => (json ? terminal.Complain : (Action<string>)terminal.Say)(line);

    private sealed record Row(string Equipment, string Floor, double LimitGal, double? Seconds, string? Reason, double SWaveSeconds);
}
