using System.Text;
using Microsoft.Playwright;
using TResq.Interlock;
using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Protection.Journal;
using TResq.Protection.Status;
using TResq.Server.Hosting;
using TResq.Simulator.Works;
using static Microsoft.Playwright.Assertions;

namespace TResq.Server.Tests.Pages;

[Collection(BrowserTurns.Name)]
public sealed class RemoteTests
{
    [Fact]
    public async Task With_both_lines_down_the_stations_stop_equipment_and_the_map_shows_why()
    {
        using var folder = new ScratchFolder();
        await using var works = await VirtualWorks.StartAsync(TimeProvider.System, remoteStations: true);
        var settings = new ServerSettings(folder.File("data")) { FirstPlant = () => PlantFile.Read(PlantFile.Write(works.Plant)), Urls = "http://127.0.0.1:0", IsDemo = true, Environment = works.Secret };
        await using var server = await PlantServer.StartAsync(settings, TestContext.Current.CancellationToken);
        await using var browser = await ConsoleBrowser.StartAsync(server.Url);
        var (overview, page) = (await browser.OpenAsync("/"), await browser.OpenAsync("/remote", "ja"));
        await Expect(page.Locator("#map .sheet .mark-sound")).ToHaveCountAsync(7);
        await Expect(overview.Locator("#map")).ToHaveCountAsync(0);

        // The stocker needs 10 s to become safe. Quicker equipment waits for the site's seismometers.
        EquipmentStatus Stocker() => server.Live.Snapshot.Equipment.Single(piece => piece.Settings.Name == "stocker");
        using var enough = new CancellationTokenSource();
        var playing = works.PlayAsync(Scenario.All.Single(known => known.Name == "own-warning"), enough.Token);
        await Expect(overview.Locator("#map .sheet .mark-s-front").First).ToBeAttachedAsync();
        await Soon.True(() => Stocker().Reason is not null);
        await ConsoleBrowser.InspectAsync(overview, "own-warning");
        await ConsoleBrowser.InspectAsync(page, "remote");
        await enough.CancelAsync();
        await ((Task)playing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        Assert.Equal(StopCause.RemoteSource, Stocker().Reason!.Cause);

        page = await browser.OpenAsync("/remote");
        await Expect(page.Locator("#states")).ToContainTextAsync("sea-1");
        Task UploadAsync(string text) => page.GetByLabel("Import a catalogue").SetInputFilesAsync(new FilePayload { Name = "past.csv", MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(text) });
        await page.PushAsync("Add a station");
        await Expect(page.Locator("#map .sheet .mark-drafted")).ToHaveCountAsync(1);
        await UploadAsync("no catalogue");
        await Expect(page.GetByText("Not done")).ToBeVisibleAsync();
        await UploadAsync("latitude,longitude,depth\n38.21,141.71,30\n38.22,141.72,34\n37,140,8\n");
        await Expect(page.Locator("#seismicity")).ToContainTextAsync("past.csv: 3 earthquakes in 2 cells");
        await ConsoleBrowser.InspectAsync(page, "remote");
    }
}
