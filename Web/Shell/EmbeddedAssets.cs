using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace TResq.Web.Shell;

/// <summary>Serves scripts, styles and fonts from inside the assembly.</summary>
internal static class EmbeddedAssets
{
    private const string Folder = "assets/";
    private static readonly System.Reflection.Assembly Assembly = typeof(EmbeddedAssets).Assembly;

    public static IEnumerable<string> Named(string extension) =>
        Assembly
            .GetManifestResourceNames()
            .Where(name =>
                name.EndsWith(extension, StringComparison.Ordinal) && name.LastIndexOf('/') == Folder.Length - 1
            )
            .Order();

    public static void Map(IEndpointRouteBuilder routes)
    {
        var types = new FileExtensionContentTypeProvider();
        var build = new EntityTagHeaderValue($"\"{Assembly.ManifestModule.ModuleVersionId:N}\"");
        routes
            .MapGet($"/{Folder}{{**name}}", (string name, HttpResponse response) =>
            {
                response.Headers.CacheControl = "no-cache";
                return
                    types.TryGetContentType(name, out var type)
                    && Assembly.GetManifestResourceStream(Folder + name) is { } stream
                    ? Results.Stream(stream, type, entityTag: build)
                    : Results.NotFound();
            })
            .AllowAnonymous()
            .ExcludeFromDescription();

        // A page whose beat is late asks for this, to tell a lost server from a busy one.
        routes.MapGet("/pulse", () => Results.NoContent()).AllowAnonymous().ExcludeFromDescription();
    }
}
