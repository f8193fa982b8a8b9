using Microsoft.AspNetCore.Http;
using TResq.Protection.Inputs;

namespace TResq.Web.Api;

internal sealed record ReleaseRequest(string Equipment, string Reason);

internal static class ReleaseRoute
{
    public static async Task<IResult> PostAsync(HttpRequest http, IRunningPlant plant)
    {
        var arrival = http.HttpContext.Arrival();
        var body = await ApiRoutes.BodyAsync<ReleaseRequest>(http);
        var damage = arrival.Plant.Equipment.FirstOrDefault(piece => piece.Settings.Name == body.Equipment)?.Damage
            ?? [];
        await plant.AskAsync(
            new ReleaseAsked(body.Equipment, damage, body.Reason, http.HttpContext.Caller()) { AskedAt = arrival.At }
        );
        return Results.NoContent();
    }
}
