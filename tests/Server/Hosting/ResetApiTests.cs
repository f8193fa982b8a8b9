using System.Net.Http.Json;
using System.Text.Json;
using TResq.Storage.Rows;

namespace TResq.Server.Tests.Hosting;

public sealed class ResetApiTests : IAsyncLifetime
{
    private const string Release = """{"equipment": "stepper", "reason": "The lens is replaced."}""";

    private readonly ServedPlant _works = new();

    public async ValueTask InitializeAsync()
    {
        await _works.StartAsync();
        await _works.CancelAsync(await _works.ShakeAsync());
    }

    public ValueTask DisposeAsync() => _works.DisposeAsync();

    [Fact]
    public async Task A_reset_that_names_a_stop_releases_that_one_and_no_later_one()
    {
        async Task<string> ResetOfStatusAsync() =>
            $$$"""{"stops": {"stepper": "{{{(await StepperAsync()).GetProperty("stop")}}}"}}""";
        var prepared = await ResetOfStatusAsync();
        await _works.CancelAsync(await _works.ShakeAsync());

        Assert.Equal(409, await _works.PostAsync("/api/v1/reset", prepared));
        Assert.Equal(409, await _works.PostAsync("/api/v1/reset", """{"stops": {"stepper": null}}"""));
        Assert.Equal(200, await _works.PostAsync("/api/v1/reset", await ResetOfStatusAsync()));
        Assert.False(_works.Relays.Coil(0));
    }

    [Fact]
    public async Task Damage_in_the_inspections_refuses_a_reset_through_a_restart_until_an_engineer_releases_it()
    {
        var now = DateTimeOffset.UtcNow;
        await _works.Server.Store.Inspections.AddAsync(
            new(
                "quake",
                "stepper",
                1,
                now,
                "steppers",
                null,
                InspectionOutcome.Damaged,
                "A cracked lens.",
                "operator",
                now
            )
        );
        await Soon.True(async () => (await StepperAsync()).GetProperty("damaged").GetBoolean());
        await _works.StartAsync();
        Assert.Equal(409, await _works.PostAsync("/api/v1/reset", "{}"));
        Assert.Equal(403, await _works.PostAsync("/api/v1/release", Release));

        _works.Http.DefaultRequestHeaders.Authorization = new(
            "Bearer",
            await _works.Server.Store.Tokens.AddAsync("script", Role.Engineer, "boss")
        );
        Assert.Equal(
            409,
            await _works.PostAsync("/api/v1/reset", """{"equipment": ["stepper"], "evenIfUnreachable": true}""")
        );
        Assert.Equal(204, await _works.PostAsync("/api/v1/release", Release));
        Assert.Equal(["stepper"], await _works.StoppedAsync());
        Assert.Equal(200, await _works.PostAsync("/api/v1/reset", "{}"));
        Assert.Empty(await _works.StoppedAsync());
    }

    private async Task<JsonElement> StepperAsync() =>
        (
            await _works.Http.GetFromJsonAsync<JsonElement>("/api/v1/status", TestContext.Current.CancellationToken)
        ).GetProperty("equipment")[0];
}
