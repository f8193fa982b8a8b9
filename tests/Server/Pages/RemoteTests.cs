using System.Text;
using Microsoft.Playwright;
using TResq.Interlock;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Protection.Journal;
using TResq.Server.Hosting;
using TResq.Simulator.Works;
using static Microsoft.Playwright.Assertions;

namespace TResq.Server.Tests.Pages;

public sealed class RemoteTests
{
    [Fact]
    public async Task With_both_lines_down_the_stations_stop_equipment_and_the_map_shows_why()
    {
        using var folder = new ScratchFolder();
        await using var works = await VirtualWorks.StartAsync(TimeProvider.System, remoteStations: true);

        // Equipment that is quickly safe would wait for the site's seismometers.
        var plant = works.Plant with { Equipment = [works.Plant.Equipment[0] with { SecondsToSafe = 30 }] };
        var settings = new ServerSettings(folder.File("data"))
        {
            FirstPlant = () => PlantFile.Read(PlantFile.Write(plant)),
            Urls = "http://127.0.0.1:0",
            IsDemo = true,
            Environment = works.Secret,
        };
        await using var server = await PlantServer.StartAsync(settings, TestContext.Current.CancellationToken);
        await using var browser = await ConsoleBrowser.StartAsync(server.Url);
        var overview = await browser.OpenAsync("/");
        var page = await browser.OpenAsync("/remote", "ja");
        await Expect(page.Locator("#map .sheet .mark-sound")).ToHaveCountAsync(7);
        await Expect(overview.Locator("#map")).ToHaveCountAsync(0);

        using var enough = new CancellationTokenSource();
        var playing = works.PlayAsync(Scenario.All.Single(known => known.Name == "own-warning"), enough.Token);
        await Expect(overview.Locator("#map .sheet .mark-s-front").First).ToBeAttachedAsync();
        await Soon.True(() => server.Live.Snapshot.Equipment[0].Reason is not null);
        await ConsoleBrowser.InspectAsync(overview, "own-warning");
        await ConsoleBrowser.InspectAsync(page, "remote");
        await enough.CancelAsync();
        await ((Task)playing).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
        Assert.Equal(StopCause.RemoteSource, server.Live.Snapshot.Equipment[0].Reason!.Cause);

        page = await browser.OpenAsync("/remote");
        await Expect(page.Locator("#states")).ToContainTextAsync("sea-1");
        Task UploadAsync(string text) =>
            page.GetByLabel("Import a catalogue")
                .SetInputFilesAsync(
                    new FilePayload
                    {
                        Name = "past.csv",
                        MimeType = "text/csv",
                        Buffer = Encoding.UTF8.GetBytes(text),
                    }
                );
        await page.PushAsync("Add a station");
        await Expect(page.Locator("#map .sheet .mark-drafted")).ToHaveCountAsync(1);
        await UploadAsync("no catalogue");
        await Expect(page.GetByText("Not done")).ToBeVisibleAsync();
        await UploadAsync("latitude,longitude,depth\n38.21,141.71,30\n38.22,141.72,34\n37,140,8\n");
        await Expect(page.Locator("#seismicity")).ToContainTextAsync("past.csv: 3 earthquakes in 2 cells");
        await ConsoleBrowser.InspectAsync(page, "remote");
    }
}
