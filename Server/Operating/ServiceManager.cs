using System.Net.Sockets;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Hosting.WindowsServices;
using TResq.Web;

namespace TResq.Server.Operating;

/// <summary>Talks to systemd or to Windows's service manager, where one has started the server.</summary>
internal static class ServiceManager
{
    private static readonly TimeSpan FeedPeriod = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Says that the server is ready, and feeds systemd's watchdog for each new snapshot of the decision, until
    /// cancelled.
    /// </summary>
    public static async Task WatchAsync(LivePlant live, CancellationToken cancellation)
    {
        var notifier = new SystemdNotifier();
        using var timer = new PeriodicTimer(FeedPeriod);
        try
        {
            Tell(notifier, ServiceState.Ready);
            var fed = live.Snapshot;
            while (await timer.WaitForNextTickAsync(cancellation))
            {
                if (live.Snapshot is var now && !ReferenceEquals(now, fed) && live.IsFresh)
                {
                    fed = now;
                    Tell(notifier, new("WATCHDOG=1"));
                }
            }
        }
        finally
        {
            Tell(notifier, ServiceState.Stopping);
        }
    }

    /// <summary>
    /// Runs the work, as a Windows service if this process is one. A failure ends the process, so that the service's
    /// recovery restarts it.
    /// </summary>
    public static async Task<int> RunAsync(Func<CancellationToken, Task<int>> work, CancellationToken cancellation)
    {
        if (!WindowsServiceHelpers.IsWindowsService())
        {
            return await work(cancellation);
        }

        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddWindowsService(service => service.ServiceName = "TResq");
        using var host = builder.Build();
        await host.StartAsync(cancellation);
        var stopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        var status = await work(stopping);
        if (stopping.IsCancellationRequested)
        {
            await host.StopAsync(CancellationToken.None);
        }

        return status;
    }

    private static void Tell(SystemdNotifier notifier, ServiceState state)
    {
        try
        {
            notifier.Notify(state);
        }
        catch (SocketException)
        {
            // systemd is away, as while it is upgraded. That is no reason to stop protecting.
        }
    }
}
