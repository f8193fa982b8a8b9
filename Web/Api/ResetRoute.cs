using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using TResq.Protection;
using TResq.Protection.Inputs;
using TResq.Protection.Latching;

namespace TResq.Web.Api;

/// <summary>A misspelt key is refused, since without it the request would mean "all".</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ResetRequest
{
    /// <summary>Left out for all. A null is refused: it is more likely a script's unset variable.</summary>
    public IReadOnlyList<string>? Equipment { get; init => field = value ?? throw new JsonException(); }

    public bool EvenIfUnreachable { get; init; }
}

internal sealed record HindranceAnswer(string Equipment, string Reason);

internal sealed record ResetAnswer(IReadOnlyList<string> Reset, IEnumerable<HindranceAnswer> Refused, IEnumerable<HindranceAnswer> StillStopped);

internal static class ResetRoute
{
    public static async Task<IResult> PostAsync(HttpRequest http, LivePlant plant, string person)
    {
        ResetRequest? request;
        try
        {
            request = await JsonSerializer.DeserializeAsync<ResetRequest>(http.Body, ProductJson.Options);
        }
        catch (JsonException error)
        {
            return Malformed($" The mistake is at {error.Path}.");
        }

        if (request is null || request.Equipment?.Any(name => name is null) == true)
        {
            return Malformed("");
        }

        if (request.EvenIfUnreachable && http.HttpContext.CallersRole() < Storage.Accounts.Role.Engineer)
        {
            return ApiRoutes.Error(StatusCodes.Status403Forbidden, "evenIfUnreachable needs the role engineer.");
        }

        ResetOutcome outcome;
        try
        {
            outcome = await plant.ResetAsync(new ResetAsked(request.Equipment, person, request.EvenIfUnreachable));
        }
        catch (TimeoutException)
        {
            return ApiRoutes.Hung;
        }

        return outcome.Unknown.Count > 0
            ? ApiRoutes.Error(StatusCodes.Status400BadRequest, $"There is no equipment named {Text.List(outcome.Unknown).En}. Nothing was reset.")
            : Results.Json(
                new ResetAnswer(outcome.Reset, outcome.Refused.Select(Answer), outcome.StillStopped.Select(Answer)),
                ProductJson.Options,
                statusCode: outcome.Refused.Count > 0 ? StatusCodes.Status409Conflict : StatusCodes.Status200OK);
    }

    private static HindranceAnswer Answer(Hindrance hindrance) => new(hindrance.Equipment, hindrance.Reason.En);

    private static IResult Malformed(string place) =>
        ApiRoutes.Error(StatusCodes.Status400BadRequest, $"The body must be {{\"equipment\": [names]}}, or {{}} for all.{place}");
}
