using System.Net;
using Microsoft.EntityFrameworkCore;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Plants.Reading;
using TResq.Runtime;
using TResq.Server.Hosting;
using TResq.Storage;
using TResq.Storage.Rows;

namespace TResq.Server.Tests.Hosting;

public sealed class ServeTests : IAsyncDisposable
{
    private readonly ServedPlant _works = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public ValueTask DisposeAsync() => _works.DisposeAsync();

    [Fact]
    public async Task A_telegram_stops_a_coil_which_only_a_reset_after_the_cancel_releases()
    {
        await _works.StartAsync();
        var quake = await _works.ShakeAsync();
        await Soon.True(() => _works.Relays.Coil(0));
        Assert.Equal(["stepper"], await _works.StoppedAsync());
        Assert.Equal(409, await _works.PostAsync("/api/v1/reset", "{}"));

        await _works.CancelAsync(quake);
        Assert.True(_works.Relays.Coil(0));
        Assert.Equal(200, await _works.PostAsync("/api/v1/reset", """{"equipment": ["stepper"]}"""));
        Assert.False(_works.Relays.Coil(0));
        Assert.Empty(await _works.StoppedAsync());
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("""{"equipments": ["stepper"]}""")]
    [InlineData("""{"equipment": "stepper"}""")]
    [InlineData("""{"equipment": [null]}""")]
    [InlineData("""{"equipment": null}""")]
    [InlineData("""{"equipment": ["stepper", "typo"]}""")]
    public async Task A_reset_that_is_not_understood_resets_nothing(string body)
    {
        await _works.StartAsync();
        await _works.CancelAsync(await _works.ShakeAsync());

        Assert.Equal(400, await _works.PostAsync("/api/v1/reset", body));
        Assert.Equal(["stepper"], await _works.StoppedAsync());
    }

    [Fact]
    public async Task The_api_wants_the_token_and_the_health_check_does_not()
    {
        await _works.StartAsync();
        _works.Http.DefaultRequestHeaders.Authorization = new("Bearer", "wrong");

        Assert.Equal(401, await _works.PostAsync("/api/v1/reset", "{}"));
        Assert.Equal(
            HttpStatusCode.Unauthorized,
            (await _works.Http.GetAsync("/api/v1/status", Cancellation)).StatusCode
        );
        Assert.Equal(HttpStatusCode.OK, (await _works.Http.GetAsync("/healthz", Cancellation)).StatusCode);
    }

    [Fact]
    public async Task An_imported_revision_applies_with_no_restart_and_outlasts_the_first_plant_file()
    {
        await _works.StartAsync();
        await ImportAsync(_works.Plant with { Equipment = [ServedPlant.Tool("conveyor", 60, 1)] });
        await Soon.True(() => _works.Server.Live.Snapshot.Revision == 2);
        await _works.ShakeAsync();
        await Soon.True(() => _works.Relays.Coil(1));

        await _works.StartAsync();
        Assert.Equal(2, _works.Server.Live.Snapshot.Revision);
    }

    [Fact]
    public async Task A_revision_imported_while_the_server_was_off_cannot_let_go_of_a_stop()
    {
        await _works.StartAsync();
        await _works.CancelAsync(await _works.ShakeAsync());
        await _works.StopAsync();
        await ImportAsync(_works.Plant with { Equipment = [ServedPlant.Tool("renamed", 50, 0)] });
        _works.Relays.SetCoil(0, false);

        await _works.StartAsync();
        await Soon.True(() =>
            _works.Relays.Coil(0) && _works.Server.Live.Snapshot.Faults.Any(fault => fault.Device == "plant")
        );
        Assert.Equal(200, await _works.PostAsync("/api/v1/reset", "{}"));
        await Soon.True(() => _works.Server.Live.Snapshot.Revision == 2);
    }

    [Fact]
    public async Task A_server_starts_and_protects_with_its_database_spoilt()
    {
        await _works.StartAsync();
        await _works.StopAsync();
        await _works.StartAsync(settings => settings with { Database = "Host=127.0.0.1;Port=1;Username=nobody" });
        await _works.ShakeAsync();

        await Soon.True(() =>
            _works.Relays.Coil(0) && _works.Server.Live.Snapshot.Faults.Any(fault => fault.Device == "database")
        );
    }

    [Fact]
    public async Task A_database_from_a_newer_release_is_a_fault_with_a_kept_revision_and_refused_without()
    {
        await _works.StartAsync();
        await _works.StopAsync();
        await Store
            .At(_works.Folder.File("data"), null)
            .RunAsync(
                (context, token) =>
                    context.Database.ExecuteSqlRawAsync(
                        """INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Later', '99.0')""",
                        token
                    ),
                Cancellation
            );

        await _works.StartAsync();
        await _works.ShakeAsync();
        await Soon.True(() =>
            _works.Relays.Coil(0)
            && _works.Server.Live.Snapshot.Faults.Any(fault =>
                fault.Message.En.Contains("newer TResq", StringComparison.Ordinal)
            )
        );

        await _works.StopAsync();
        File.Delete(Path.Combine(_works.Folder.File("data"), "revision.json"));
        Assert.True((await Assert.ThrowsAsync<StoreException>(() => _works.StartAsync())).IsFromNewerRelease);
    }

    [Theory]
    [InlineData("banana", "http://ADDRESS:PORT")]
    [InlineData("", "http://ADDRESS:PORT")]
    [InlineData("http://127.0.0.1:0/pages", "http://ADDRESS:PORT")]
    [InlineData("http://127.0.0.1:0;http://localhost:0", "port 0")]
    public async Task A_malformed_address_is_refused_before_the_plant_is_touched(string urls, string words)
    {
        var error = await Assert.ThrowsAsync<BadInputException>(() =>
            _works.StartAsync(settings => settings with { Urls = urls })
        );

        Assert.Contains(words, error.Message);
        Assert.False(await Store.At(_works.Folder.File("data"), null).ExistsAsync(Cancellation));
    }

    [Fact]
    public void A_mistyped_host_name_is_not_taken_for_every_interface() =>
        Assert.Throws<BadInputException>(() => UrlCheck.Require("http://locahost:0"));

    [Fact]
    public async Task A_start_from_the_kept_revision_knows_why_without_asking_the_database_again()
    {
        await _works.StartAsync();
        await _works.StopAsync();
        var folder = _works.Folder.File("data");
        await using var keeper = new StateKeeper(folder, _ => { });

        var startup = await new Startup(
            new StoreDatabase(Store.At(folder, "Host=127.0.0.1;Port=1;Username=nobody")),
            null,
            TimeProvider.System
        ).FindAsync(keeper.Load(), keeper.KeptRevision(), Cancellation);

        Assert.Contains("database", startup.DatabaseTrouble?.En);
    }

    [Fact]
    public async Task A_second_server_on_the_same_folder_is_refused()
    {
        await _works.StartAsync();
        var error = await Assert.ThrowsAsync<BadInputException>(() =>
            PlantServer.StartAsync(new(_works.Folder.File("data")) { Urls = "http://127.0.0.1:0" }, Cancellation)
        );

        Assert.Contains("another tresq server", error.Message);
    }

    private async Task ImportAsync(Plant plant) =>
        Assert.NotNull(
            await Store
                .At(_works.Folder.File("data"), null)
                .Revisions.AddAsync(PlantFile.Write(plant), 1, "engineer", "A test.", Cancellation)
        );
}
