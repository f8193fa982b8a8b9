using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Radzen;
using TResq.Web.Access;
using TResq.Web.Api;
using TResq.Web.Editing;
using TResq.Web.Shell;

namespace TResq.Web;

/// <summary>Puts the pages and the API together.</summary>
internal static class WebHost
{
    public const string DefaultUrls = "http://127.0.0.1:5080";

    private const int MostRequestBytes = 1 << 20;
    private const int MostPastedBytes = 1 << 20;

    public static WebApplication Build(ServerParts parts, string urls)
    {
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.ClearProviders().AddSimpleConsole().AddFilter((category, level) => level >= LogLevel.Error && category?.Contains("Hosting") != true);
        builder.WebHost.UseUrls(urls).ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = MostRequestBytes);
        builder.Services.AddSingleton(parts).AddSingleton(parts.Live).AddSingleton(new PlantSaver(parts, TimeProvider.System)).AddSingleton<Drafts>().AddSingleton<Pages.Floors.Analyses>().AddScoped<Visitor>().AddRadzenComponents();
        builder.Services.Configure<Microsoft.Extensions.Hosting.HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        builder.Services.AddRazorComponents().AddInteractiveServerComponents().AddHubOptions(hub => hub.MaximumReceiveMessageSize = MostPastedBytes);

        var app = builder.Build();
        Languages.Use(app);
        app.UseAntiforgery();
        EmbeddedAssets.Map(app);
        ApiRoutes.Map(app, parts.Environment(ApiRoutes.TokenVariable));
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
        return app;
    }
}
