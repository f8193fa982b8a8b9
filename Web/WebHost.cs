using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using TResq.Web.Api;
using TResq.Web.Pages;

namespace TResq.Web;

/// <summary>Puts the pages and the API together.</summary>
internal static class WebHost
{
    public const string DefaultUrls = "http://127.0.0.1:5080";

    private const int MostRequestBytes = 1 << 20;

    public static WebApplication Build(LivePlant plant, string urls, string? token)
    {
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls(urls).ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = MostRequestBytes);
        builder.Services.AddSingleton(plant).AddRazorComponents();

        var app = builder.Build();
        ApiRoutes.Map(app, token);
        app.MapGet("/", (HttpContext http) => IPAddress.IsLoopback(http.Connection.RemoteIpAddress!)
            ? new RazorComponentResult<StatusPage>()
            : Results.Text("The status page is shown on the server's own machine only.\n", statusCode: StatusCodes.Status403Forbidden));
        return app;
    }
}
