using System.Diagnostics;
using Npgsql;

namespace TResq.Server.Tests.Hosting;

/// <summary>A PostgreSQL cluster that a test may kill.</summary>
internal sealed class OwnPostgres : IDisposable
{
    private readonly string _programs =
        Directory.Exists("/usr/lib/postgresql")
        && Directory.GetDirectories("/usr/lib/postgresql").Max() is { } version
        && File.Exists($"{version}/bin/initdb")
            ? $"{version}/bin"
            : Needs.Missing("PostgreSQL's server programs are not installed.");

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"tresq-postgres-{Guid.NewGuid():N}");
    private Process? _server;

    public OwnPostgres()
    {
        using var making = Start(
            "initdb",
            "-D",
            _folder,
            "-A",
            "trust",
            "-U",
            "tresq",
            "-E",
            "UTF8",
            "--no-locale",
            "--no-sync"
        );
        making.WaitForExit();
        Assert.Equal(0, making.ExitCode);
    }

    public int Port { get; } = TresqProcess.FreePort();

    public string Connection => $"Host=127.0.0.1;Port={Port};Username=tresq;Database=works";

    public Task StartAsync() =>
        Soon.True(async () =>
        {
            // After a kill, it refuses to start until the last of its old processes has gone.
            if (_server is not { HasExited: false })
            {
                _server = Start(
                    "postgres",
                    "-D",
                    _folder,
                    "-p",
                    $"{Port}",
                    "-h",
                    "127.0.0.1",
                    "-k",
                    _folder,
                    "-c",
                    "shared_buffers=16MB"
                );
            }

            try
            {
                await using var connection = new NpgsqlConnection(
                    $"{Connection};Database=postgres;Pooling=false;GSS Encryption Mode=Disable"
                );
                await connection.OpenAsync(TestContext.Current.CancellationToken);
                return true;
            }
            catch (NpgsqlException)
            {
                await Task.Delay(100, TestContext.Current.CancellationToken);
                return false;
            }
        });

    public void Kill()
    {
        _server?.Kill(entireProcessTree: true);
        _server?.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Directory.Delete(_folder, recursive: true);
    }

    // PostgreSQL does not run as root.
    private Process Start(string program, params string[] arguments)
    {
        var process = Process.Start(
            new ProcessStartInfo($"{_programs}/{program}", arguments)
            {
                UserName = Environment.IsPrivilegedProcess ? "postgres" : null,
                WorkingDirectory = "/",
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;
    }
}
