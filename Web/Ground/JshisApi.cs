using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using TResq.Protection.Reading;
using TResq.Seismology;

namespace TResq.Web.Ground;

/// <summary>Looks a place up through J-SHIS's web API. Only the mesh's code is sent.</summary>
internal static class JshisApi
{
    public const string PublicUrl = "https://www.j-shis.bosai.go.jp/map/api/sstrct/V4";

    private const int MostBytes = 1 << 20;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    /// <exception cref="BadInputException">The URL is none, or there is no ground at the place.</exception>
    /// <exception cref="HttpRequestException">The service gave no usable answer.</exception>
    public static async Task<GroundMesh> FindAsync(string baseUrl, GeoPoint place, CancellationToken cancellation)
    {
        var mesh = GroundMesh.CodeOf(place);
        if (!Uri.TryCreate($"{baseUrl.TrimEnd('/')}/meshinfo.geojson?meshcode={mesh}", UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            throw new BadInputException("J-SHIS's URL must start with https:// or http://.");
        }

        using var handler = new SocketsHttpHandler { UseProxy = !url.IsLoopback, AllowAutoRedirect = false };
        using var http = new HttpClient(handler) { Timeout = Patience, MaxResponseContentBufferSize = MostBytes };
        try
        {
            using var reply = await http.GetAsync(url, cancellation);
            return reply.StatusCode switch
            {
                HttpStatusCode.OK => Read(await reply.Content.ReadAsStreamAsync(cancellation), mesh),
                HttpStatusCode.NotFound => throw new BadInputException($"{GroundMesh.Water(mesh).Message} (HTTP 404, which a wrong URL gives too.)"),
                HttpStatusCode.Forbidden => throw new HttpRequestException("HTTP 403, which J-SHIS answers to too many requests. Try later."),
                var status => throw new HttpRequestException($"HTTP {(int)status}."),
            };
        }
        catch (OperationCanceledException error) when (!cancellation.IsCancellationRequested)
        {
            throw new HttpRequestException($"No answer came in {Patience.TotalSeconds} s.", error);
        }
    }

    private static GroundMesh Read(Stream body, string mesh)
    {
        const string NotGeoJson = "The answer is not J-SHIS's GeoJSON for that mesh.";
        try
        {
            var features = JsonNode.Parse(body)?["features"]?.AsArray() ?? throw new HttpRequestException(NotGeoJson);
            var values = features.Count > 0 ? features[0]?["properties"] : throw GroundMesh.Water(mesh);
            return (values?["AVS"], values?["ARV"]) is ({ } avs, { } arv) && (values!["meshcode"]?.ToString() ?? mesh) == mesh
                ? GroundMesh.Of(mesh, avs.ToString(), arv.ToString())
                : throw new HttpRequestException(NotGeoJson);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new HttpRequestException(NotGeoJson, error);
        }
    }
}
