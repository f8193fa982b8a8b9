using TResq.Plants.Checking;
using TResq.Plants.Description;
using TResq.Protection.Journal;
using TResq.Web.Editing;
using TResq.Web.Pages.Settings;

namespace TResq.Server.Tests.Editing;

public sealed class PlantSaverTests
{
    [Fact]
    public async Task Only_a_sound_fresh_plant_that_keeps_its_stops_is_saved()
    {
        await using var works = new ServedPlant();
        await works.StartAsync();
        List<JournalEntry> journal = [];
        var saver = new PlantSaver(
            new(works.Server.Live, works.Server.Store, new(works.Folder.File("data")), _ => null, journal.Add),
            TimeProvider.System
        );
        async Task<SaveOutcome> Save(string place, object value, int basedOn = 1, string reason = "why") =>
            await saver.SaveAsync(
                PlantFile.Write(PlantPath.Set(works.Plant, place, value)),
                basedOn,
                "engineer",
                reason,
                TestContext.Current.CancellationToken
            );
        await works.ShakeAsync();

        Assert.Equal(SaveResult.Stopped, (await Save("equipment[0].name", "other")).Result);
        Assert.Equal(SaveResult.Invalid, (await Save("equipment[1].outputs", Array.Empty<StopOutput>())).Result);
        Assert.Equal(SaveResult.Invalid, (await Save("site.name", "new", reason: " ")).Result);
        Assert.True((await Save("site.name", "new")).IsSaved);
        Assert.Equal(SaveResult.Stale, (await Save("site.name", "newer")).Result);
        await Soon.True(() => works.Server.Live.Snapshot is { Revision: 2, Plant.Site.Name: "new" });
        Assert.Equal("engineer", Assert.Single(journal).Person);
    }

    [Fact]
    public async Task A_connection_test_does_not_dial_a_module_in_service()
    {
        await using var works = new ServedPlant();
        await works.StartAsync();
        await Soon.True(() => works.Server.Live.Snapshot.Modules[0].Health == Prediction.Health.Sound);
        var connections = works.Relays.Connections;
        Task<Tried> Test(Plant draft) =>
            ModuleProbe.RunAsync(draft, 0, works.Server.Live.Snapshot, TimeProvider.System);

        Assert.Contains("in service, and answers", (await Test(works.Plant)).Words.En, StringComparison.Ordinal);
        Assert.StartsWith(
            "Not tested",
            (await Test(PlantPath.Set(works.Plant, "modules[0].unit", 7))).Words.En,
            StringComparison.Ordinal
        );
        Assert.Equal(connections, works.Relays.Connections);
    }
}
