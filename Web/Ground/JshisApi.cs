using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using TResq.Plants;
using TResq.Plants.Reading;
using TResq.Seismology;

namespace TResq.Web.Ground;

/// <summary>Looks a place up through J-SHIS's web API. Only the mesh's code is sent.</summary>
public static class JshisApi
{
    public const string PublicUrl = "https://www.j-shis.bosai.go.jp/map/api/sstrct/V4";

    private const int MostBytes = 1 << 20;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    /// <exception cref="BadInputException">The URL is none, or there is no ground at the place.</exception>
    /// <exception cref="RefusedException">The service gave no usable answer.</exception>
    public static async Task<GroundMesh> FindAsync(string baseUrl, GeoPoint place, CancellationToken cancellation)
    {
        var mesh = GroundMesh.CodeOf(place);
        if (
            !Uri.TryCreate($"{baseUrl.TrimEnd('/')}/meshinfo.geojson?meshcode={mesh}", UriKind.Absolute, out var url)
            || url.Scheme is not ("http" or "https")
        )
        {
            throw new BadInputException(
                "J-SHIS's URL must start with https:// or http://.",
                "J-SHIS の URL は https:// か http:// で始めてください。"
            );
        }

        using var handler = new SocketsHttpHandler { UseProxy = !url.IsLoopback, AllowAutoRedirect = false };
        using var http = new HttpClient(handler) { Timeout = Patience, MaxResponseContentBufferSize = MostBytes };
        try
        {
            using var reply = await http.GetAsync(url, cancellation);
            return reply.StatusCode switch
            {
                HttpStatusCode.OK => Read(await reply.Content.ReadAsStreamAsync(cancellation), mesh),
                HttpStatusCode.NotFound => throw new BadInputException(
                    Text.Join([
                        GroundMesh.Water(mesh).Reason,
                        new(
                            "(HTTP 404, which a wrong URL gives too.)",
                            "（HTTP 404。URL の誤りでも同じ応答になります。）"
                        ),
                    ])
                ),
                HttpStatusCode.Forbidden => throw Failure(
                    new(
                        "HTTP 403, which it answers to too many requests, so try later",
                        "HTTP 403。要求が多すぎるときの応答です。時間をおいて試してください"
                    )
                ),
                var status => throw Failure(Text.Plain($"HTTP {(int)status}")),
            };
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Failure(
                new(
                    $"no answer came in {Patience.TotalSeconds} s",
                    $"{Patience.TotalSeconds} 秒待っても応答がありません"
                )
            );
        }
        catch (HttpRequestException error)
        {
            throw Failure(SystemWords.Of(error));
        }
    }

    private static RefusedException Failure(Text cause) =>
        new(
            new(
                $"J-SHIS gave no usable answer: {cause.En}. On a closed network, use its downloaded file.",
                $"J-SHIS から地盤データを取得できません: {cause.Ja}。"
                    + "閉域網では、ダウンロードしたファイルを使ってください。"
            )
        );

    private static GroundMesh Read(Stream body, string mesh)
    {
        var notGeoJson = new Text(
            "it is not J-SHIS's GeoJSON for that mesh",
            "応答が、このメッシュの GeoJSON ではありません"
        );
        try
        {
            var features = JsonNode.Parse(body)?["features"]?.AsArray() ?? throw Failure(notGeoJson);
            var values = features.Count > 0 ? features[0]?["properties"] : throw GroundMesh.Water(mesh);
            return
                (values?["AVS"], values?["ARV"]) is ({ } avs, { } arv)
                && (values!["meshcode"]?.ToString() ?? mesh) == mesh
                ? GroundMesh.Of(mesh, avs.ToString(), arv.ToString())
                : throw Failure(notGeoJson);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw Failure(notGeoJson);
        }
    }
}
