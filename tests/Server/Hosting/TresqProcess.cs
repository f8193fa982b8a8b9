using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json;

namespace TResq.Server.Tests.Hosting;

/// <summary><c>tresq serve</c> as a process of its own, which a test may kill.</summary>
internal sealed class TresqProcess(params string[] arguments) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new($"http://127.0.0.1:{FreePort()}"),
        DefaultRequestHeaders = { Authorization = new("Bearer", ServedPlant.Token) },
    };

    private Process? _process;

    public Dictionary<string, string> Variables { get; } =
        new()
        {
            ["TRESQ_API_TOKEN"] = ServedPlant.Token,

            // No test times a stop, so the process need not optimise all its code before it starts.
            ["DOTNET_TieredCompilation"] = "1",
            ["DOTNET_TieredPGO"] = "0",
        };

    public ConcurrentQueue<string> Output { get; } = [];

    public string AlsoOn { get; init; } = "";

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    public async Task StartAsync()
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [
                Path.Combine(AppContext.BaseDirectory, "tresq.dll"),
                "serve",
                "--urls",
                $"{AlsoOn};{_http.BaseAddress}".TrimStart(';'),
                .. arguments,
            ]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start)!;
        var complaints = _process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        _process.OutputDataReceived += (_, line) => Output.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        await Soon.True(async () =>
        {
            Assert.False(_process.HasExited, _process.HasExited ? await complaints : "");
            try
            {
                return (await _http.GetAsync("/healthz", TestContext.Current.CancellationToken)).IsSuccessStatusCode;
            }
            catch (HttpRequestException)
            {
                return false;
            }
        });
    }

    public async Task<string[]> NamesAsync(string list, string key, Func<JsonElement, bool>? which = null) =>
        [
            .. (await StatusAsync())
                .GetProperty(list)
                .EnumerateArray()
                .Where(which ?? (_ => true))
                .Select(item => item.GetProperty(key).GetString()!),
        ];

    public Task<string[]> StoppedAsync() =>
        NamesAsync("equipment", "name", equipment => equipment.GetProperty("state").GetString() == "stopped");

    public async Task<bool> ResetAsync() =>
        (
            await _http.PostAsJsonAsync("/api/v1/reset", new { }, TestContext.Current.CancellationToken)
        ).IsSuccessStatusCode;

    public void Pause() => Signal("STOP");

    public Task ResumeAsync()
    {
        Signal("CONT");
        return Soon.True(async () =>
            (await _http.GetAsync("/healthz", TestContext.Current.CancellationToken)).IsSuccessStatusCode
        );
    }

    public void Kill()
    {
        _process?.Kill();
        _process?.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _http.Dispose();
    }

    // A server that a busy machine has held up answers 503 until it has caught up with its inputs.
    private async Task<JsonElement> StatusAsync()
    {
        JsonElement status = default;
        await Soon.True(async () =>
        {
            try
            {
                status = await _http.GetFromJsonAsync<JsonElement>(
                    "/api/v1/status",
                    TestContext.Current.CancellationToken
                );
                return true;
            }
            catch (HttpRequestException error) when (error.StatusCode == HttpStatusCode.ServiceUnavailable)
            {
                return false;
            }
        });
        return status;
    }

    private void Signal(string name)
    {
        using var shell = Process.Start("sh", ["-c", $"kill -{name} {_process!.Id}"]);
        shell.WaitForExit();
        Assert.Equal(0, shell.ExitCode);
    }
}
