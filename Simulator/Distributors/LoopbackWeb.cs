using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace TResq.Simulator.Distributors;

/// <summary>A web server with WebSockets, on a free loopback port.</summary>
public sealed class LoopbackWeb(WebApplication app) : IAsyncDisposable
{
    /// <summary>"127.0.0.1:port".</summary>
    public string Authority { get; } = new Uri(app.Urls.Single()).Authority;

    public static async Task<LoopbackWeb> StartAsync(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddSingleton<IHostLifetime, Guest>();
        var app = builder.Build();
        app.UseWebSockets().Run(answer);
        await app.StartAsync();
        return new(app);
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
    }

    // The default lifetime would take Ctrl+C from the program that this server is a guest in.
    private sealed class Guest : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
