using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using TResq.Protection;

namespace TResq.Web.Api;

internal static class ApiRoutes
{
    public const string TokenVariable = "TRESQ_API_TOKEN";

    public static IResult Hung => Error(StatusCodes.Status503ServiceUnavailable, "The decision loop does not answer.");

    public static IResult Error(int status, string message) => Results.Json(new { error = message }, ProductJson.Options, statusCode: status);

    public static void Map(IEndpointRouteBuilder routes, string? token)
    {
        routes.MapGet("/healthz", (LivePlant plant) => plant.IsFresh ? Results.Text("ok\n") : Hung);

        var api = routes.MapGroup("/api/v1").AddEndpointFilter(async (call, next) =>
        {
            if (Carries(call.HttpContext.Request, token))
            {
                return await next(call);
            }

            call.HttpContext.Response.Headers.WWWAuthenticate = "Bearer";
            return Error(StatusCodes.Status401Unauthorized, "Send Authorization: Bearer TOKEN.");
        });
        api.MapGet("/status", (LivePlant plant) => plant.IsFresh ? Results.Json(StatusAnswer.Of(plant.Snapshot), ProductJson.Options) : Hung);
        api.MapGet("/metrics", Metrics.MetricsRoute.WriteAsync);
        api.MapPost("/reset", (HttpRequest request, LivePlant plant) => ResetRoute.PostAsync(request, plant, TokenVariable));
    }

    private static bool Carries(HttpRequest request, string? token) =>
        !string.IsNullOrWhiteSpace(token)
        && request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) is [var scheme, var offered]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(SHA256.HashData(Encoding.UTF8.GetBytes(offered)), SHA256.HashData(Encoding.UTF8.GetBytes(token.Trim())));
}
