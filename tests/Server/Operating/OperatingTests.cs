using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Server.Tests.Hosting;
using TResq.Simulator.Distributors;

namespace TResq.Server.Tests.Operating;

public sealed class OperatingTests : IAsyncDisposable
{
    private readonly ServedPlant _works = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private string Data => _works.Folder.File("data");

    public ValueTask DisposeAsync() => _works.DisposeAsync();

    [Fact]
    public async Task A_stop_is_posted_to_the_webhook_until_it_is_taken_with_a_signature_that_python_accepts()
    {
        var posts = new ConcurrentQueue<(string Stamp, string Signature, string Body)>();
        await using var receiver = await LoopbackWeb.StartAsync(async http =>
        {
            posts.Enqueue(
                (
                    http.Request.Headers["TResq-Timestamp"]!,
                    http.Request.Headers["TResq-Signature"]!,
                    await new StreamReader(http.Request.Body).ReadToEndAsync(Token)
                )
            );
            http.Response.StatusCode =
                posts.Count == 1 ? StatusCodes.Status500InternalServerError : StatusCodes.Status204NoContent;
        });
        _works.Plant = _works.Plant with
        {
            Webhook = new() { Url = $"http://{receiver.Authority}/hook", SecretVariable = "SECRET" },
        };
        await _works.StartAsync(settings => settings with { Environment = _ => "a secret" });
        await _works.ShakeAsync();
        await Soon.True(() => posts.Count >= 2);

        var (stamp, signature, body) = posts.ElementAt(1);
        Assert.Equal(posts.First().Body, body);
        Assert.Equal("Stopped: stepper", JsonElement.Parse(body).GetProperty("subject").GetProperty("en").GetString());
        string[] script =
        [
            "-c",
            "import hmac, sys; print(hmac.new(b'a secret', open(sys.argv[1], 'rb').read(), 'sha256').hexdigest())",
            _works.Folder.Write("signed", $"{stamp}.{body}"),
        ];
        using var python = Process.Start(
            new ProcessStartInfo(Needs.PythonWith("hmac"), script) { RedirectStandardOutput = true }
        )!;
        Assert.Equal($"sha256={(await python.StandardOutput.ReadToEndAsync(Token)).Trim()}", signature);
    }

    [Fact]
    public async Task Metrics_count_the_stopped_equipment()
    {
        await _works.StartAsync();
        await _works.ShakeAsync();
        var lines = (await _works.Http.GetStringAsync("/api/v1/metrics", Token)).Split('\n');

        Assert.Contains("tresq_equipment_stopped 1", lines);
        Assert.Contains("tresq_device_sound{kind=\"line\",name=\"main\"} 1", lines);
    }

    [Fact]
    public async Task A_live_server_is_backed_up_and_a_restore_puts_that_plant_in_force_again()
    {
        await _works.StartAsync();
        var backup = _works.Folder.File("backup.zip");
        Assert.Equal(0, (await CommandRun.Of("backup", backup, "--data", Data)).Status);
        Assert.Contains("overwrites nothing", (await CommandRun.Of("backup", backup, "--data", Data)).Error);
        await CommandRun.Of(
            "plant",
            "import",
            _works.Folder.Write(
                "other.json",
                PlantFile.Write(_works.Plant with { Equipment = [ServedPlant.Tool("other", 9, 5)] })
            ),
            "--data",
            Data
        );
        await Soon.True(() => _works.Server.Live.Snapshot.Revision == 2);

        var restored = await CommandRun.Of("restore", backup, "--data", Data);
        Assert.Equal(0, restored.Status);
        Assert.Contains("since they have rows: revisions.", restored.Output);
        await Soon.True(() =>
            _works.Server.Live.Snapshot is { Revision: 3, Equipment: [{ Settings.Name: "stepper" }, _] }
        );
        Assert.Contains(
            "not a whole zip",
            (await CommandRun.Of("restore", _works.Folder.File("other.json"), "--data", Data)).Error
        );
    }

    [Fact]
    public async Task The_doctor_names_the_dead_device_and_moves_no_coil()
    {
        var plant = _works.Plant with
        {
            Modules =
            [
                .. _works.Plant.Modules,
                new()
                {
                    Name = "dead",
                    Profile = "generic",
                    Address = $"127.0.0.1:{TresqProcess.FreePort()}",
                },
            ],
        };
        _works.Relays.SetCoil(0, true);
        var run = await CommandRun.Of(
            "doctor",
            "--data",
            Data,
            "--plant",
            _works.Folder.Write("plant.json", PlantFile.Write(plant)),
            "--wait",
            "4",
            "--json"
        );

        var outcomes = run.JsonLines()
            .ToLookup(line => line.GetProperty("name").GetString(), line => line.GetProperty("outcome").GetString());
        Assert.Equal(
            (1, "ok", "ok", "failed"),
            (run.Status, outcomes["main"].Single(), outcomes["relays"].Single(), outcomes["dead"].Single())
        );
        Assert.Equal((true, false), (_works.Relays.Coil(0), _works.Relays.Coil(1)));
    }

    [Fact]
    public async Task Under_systemd_the_server_says_it_is_ready_and_feeds_the_watchdog()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "systemd is Linux's.");
        using var manager = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        manager.Bind(new UnixDomainSocketEndPoint(_works.Folder.File("notify")));
        using var server = new TresqProcess("--data", Data)
        {
            Variables = { ["NOTIFY_SOCKET"] = _works.Folder.File("notify") },
        };
        await server.StartAsync();
        async Task<string> NextAsync()
        {
            var buffer = new byte[64];
            return Encoding.ASCII.GetString(
                buffer,
                0,
                await manager.ReceiveAsync(buffer, Token).AsTask().WaitAsync(Soon.Limit, Token)
            );
        }

        Assert.Equal(("READY=1", "WATCHDOG=1"), (await NextAsync(), await NextAsync()));
    }
}
