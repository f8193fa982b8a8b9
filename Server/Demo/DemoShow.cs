using System.Security.Cryptography;
using TResq.Analysis.Replaying;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Prediction;
using TResq.Protection.Status;
using TResq.Server.Hosting;
using TResq.Server.Printing;
using TResq.Simulator.Works;
using TResq.Web;
using TResq.Web.Api;
using TResq.Web.Hosting;
using WebHost = TResq.Web.Hosting.WebHost;

namespace TResq.Server.Demo;

/// <summary>Starts the virtual plant and a real server on a throw-away data folder, and tells what happens.</summary>
internal sealed class DemoShow(Terminal terminal, bool json)
{
    private const string AnyPort = "http://127.0.0.1:0";
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(12);

    public async Task RunAsync(
        IReadOnlyList<Scenario> scenarios,
        string? urls,
        bool once,
        CancellationToken cancellation
    )
    {
        if (
            urls
                ?.Split(';')
                .FirstOrDefault(url => !Uri.TryCreate(url, UriKind.Absolute, out var uri) || !uri.IsLoopback) is
            { } outside
        )
        {
            throw new BadInputException(
                $"--urls {outside}: the demo listens on loopback only, such as {WebHost.DefaultUrls}."
            );
        }

        var folder = Directory.CreateTempSubdirectory("tresq-demo-");
        var token = Environment.GetEnvironmentVariable(ApiRoutes.TokenVariable)
            ?? RandomNumberGenerator.GetHexString(24, lowercase: true);
        try
        {
            await using var works = await VirtualWorks.StartAsync(
                TimeProvider.System,
                remoteStations: scenarios
                    .Take(once ? 1 : scenarios.Count)
                    .Any(scenario => scenario.RemoteMagnitude is not null)
            );
            var settings = new ServerSettings(folder.FullName)
            {
                FirstPlant = () => PlantFile.Read(PlantFile.Write(works.Plant)),
                Urls = urls ?? (once ? AnyPort : WebHost.DefaultUrls),
                IsDemo = true,
                Environment = name => name == ApiRoutes.TokenVariable ? token : works.Secret(name),
            };
            await using var server = await PlantServer.StartAsync(settings, cancellation);
            Tell(
                once
                    ? "The virtual plant and the server are running."
                    : $"Open {server.Url} to watch. The API's token is {token}. Ctrl+C ends the demo."
            );
            var played = 0;
            do
            {
                await ReadyAsync(server.Live, cancellation);
                await Task.Delay(once ? TimeSpan.Zero : Pause, cancellation);
                await PlayAsync(scenarios[played++ % scenarios.Count], works, server.Live, cancellation);
                await Task.Delay(once ? TimeSpan.Zero : Pause, cancellation);
            } while (!once);
        }
        finally
        {
            Remove(folder);
        }
    }

    private void Remove(DirectoryInfo folder)
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A slow database may still be writing there.
            terminal.Complain($"The demo's folder {folder.FullName} is left behind: {error.Message}");
        }
    }

    private static async Task ReadyAsync(LivePlant live, CancellationToken cancellation)
    {
        while (
            live.Snapshot is var now
            && (
                now.Lines.Any(line => line.Health != Health.Sound)
                || now.Seismometers.Any(meter => meter.Health == Health.Starting)
                || now.Equipment.Any(IsStopped)
            )
        )
        {
            if (now.Equipment.Any(IsStopped) && !now.Equipment.Any(equipment => equipment.CauseStands))
            {
                // One that is not answered in time is asked again.
                await ((Task)live.ResetAsync(new(null, "demo"))).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            await Task.Delay(100, cancellation);
        }
    }

    private static bool IsStopped(EquipmentStatus equipment) => equipment.State == EquipmentState.Stopped;

    private async Task PlayAsync(Scenario scenario, VirtualWorks works, LivePlant live, CancellationToken cancellation)
    {
        var timing =
            scenario.PeakGal > 0
                ? $"The P wave arrives {scenario.PSeconds:F1} s after the origin time, "
                    + $"and the S wave {scenario.SSeconds:F1} s. "
                : "";
        Tell(
            $"\n{scenario.Name}: {scenario.Story}\n{timing}Playing for "
                + $"{scenario.LastSeconds - scenario.FirstSeconds:F0} s..."
        );
        var moved = await works.PlayAsync(scenario, cancellation);
        var reasons = live.Snapshot.Equipment.ToDictionary(
            equipment => equipment.Settings.Name,
            equipment => equipment.Reason
        );
        var rows = new Evaluation(works.Plant, scenario.Ground())
            .Judge(moved)
            .Zip(works.Plant.Equipment, (outcome, equipment) =>
                new DemoRow(scenario, equipment.Floor, outcome, reasons.GetValueOrDefault(equipment.Name))
            )
            .OrderBy(row => row.Outcome.StopSeconds ?? double.MaxValue)
            .ToList();
        if (json)
        {
            rows.ForEach(row => terminal.Json(row.Answer()));
        }
        else
        {
            terminal.Table(DemoRow.Headings, rows.Select(row => row.Cells()));
        }
    }

    private void Tell(string line) => (json ? terminal.Complain : (Action<string>)terminal.Say)(line);
}
