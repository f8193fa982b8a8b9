using TResq.Protection;
using TResq.Protection.Journal;
using TResq.Protection.Status;
using TResq.Storage;
using TResq.Web.Earthquakes;
using TResq.Web.Pages.Overview;
using TResq.Web.Shell;

namespace TResq.Server.Tests.Pages;

public sealed class SceneTests
{
    private static readonly DateTimeOffset Noon = new(2030, 1, 1, 12, 0, 0, Jst.Offset);

    private static readonly Snapshot Quiet = new()
    {
        At = Noon,
        Revision = 1,
        Plant = Protection.Description.Plant.None with { Floors = [new() { Name = "fab", Curve = [] }] },
        Equipment = [Piece("a", 50), Piece("b", 400)],
        Faults = [],
        Lines = [new("main", default, true, Health.Sound, Noon)],
        Modules = [],
        Seismometers = [],
        RemoteStations = [],
        RemoteSources = [],
        VotesNeeded = 0,
        Earthquakes = [],
        FloorGals = [0],
        Partners = [],
        ForPartner = null,
        Bypasses = [],
        ProofTests = [],
        Commissioned = null,
        ProtectionLeft = Text.Plain(""),
        Advice = [],
    };

    private static readonly Snapshot Stopped = Quiet with { Equipment = [Piece("a", 50, EquipmentState.Stopped), Piece("b", 400)] };

    [Fact]
    public void A_heartbeat_and_noise_redraw_nothing() =>
        Assert.Empty(Changes(Quiet, Quiet with { Lines = [Quiet.Lines[0] with { LastHeard = Noon.AddSeconds(1) }], FloorGals = [0.3], Equipment = [Piece("a", 50), Piece("b", 400)] }));

    [Fact]
    public void A_change_redraws_what_shows_it_and_a_revision_redraws_all()
    {
        Assert.Equal([Aspect.Equipment], Changes(Quiet, Stopped));
        Assert.Equal([Aspect.Outputs], Changes(Quiet, Quiet with { Equipment = [Piece("a", 50) with { Outputs = [new("relays", 0, null, null, null)] }, Piece("b", 400)] }));
        Assert.Equal([Aspect.Health], Changes(Quiet, Quiet with { Lines = [Quiet.Lines[0] with { Health = Health.Faulty }] }));
        Assert.Equal([Aspect.Predictions], Changes(Quiet, Quiet with { FloorGals = [12] }));
        Assert.Equal(Enum.GetValues<Aspect>(), Changes(Quiet, Quiet with { Plant = Quiet.Plant with { JournalDays = 30 } }));
    }

    [Fact]
    public void A_page_that_skipped_scenes_still_learns_of_the_change() => Assert.Equal([Aspect.Equipment], Changes(Quiet, Stopped, Stopped, Stopped));

    [Fact]
    public void A_stop_does_not_hide_that_nothing_hears_the_next_earthquake() => Assert.Equal(
        "1 of 2 pieces of equipment waits for a reset. No EEW line and no seismometer works.",
        Verdict.Of(Stopped with { Lines = [Quiet.Lines[0] with { Health = Health.Faulty }] }, isFresh: true).Why.En);

    [Fact]
    public void Equipment_on_a_lost_module_does_not_look_well_and_with_all_lost_the_plant_is_not_protected()
    {
        static EquipmentStatus On(string module) => Piece(module, 50) with { Outputs = [new(module, 0, null, null, null)] };
        var half = Quiet with { Equipment = [On("a"), On("b")], Modules = [new("a", Health.Faulty, null), new("b", Health.Sound, null)] };
        Assert.Equal(["▲ Output lost", "Running"], FloorView.Of(half).Single().Tiles.Select(tile => tile.State.En));
        Assert.NotEqual("Not protected", Verdict.Of(half, isFresh: true).Word.En);
        Assert.Equal("Not protected", Verdict.Of(half with { Modules = [half.Modules[0], new("b", Health.Faulty, null)] }, isFresh: true).Word.En);
    }

    [Fact]
    public void Of_2000_pieces_the_overview_shows_the_stopped_and_then_the_most_delicate()
    {
        var floor = FloorView.Of(Quiet with { Equipment = [.. Enumerable.Range(0, 2000).Select(i => Piece($"{i}", 3000 - i, i == 700 ? EquipmentState.Stopped : EquipmentState.Running))] }).Single();
        Assert.Equal(["700", "1999", "1998"], floor.Tiles.Take(3).Select(tile => tile.Name));
        Assert.Equal((2000, "1 of 2000 stopped"), (floor.Tiles.Count + floor.Hidden, floor.Summary.En));
    }

    [Fact]
    public void A_timeline_puts_a_report_before_its_stop_and_drops_the_chatter_of_contacts()
    {
        static JournalRow Row(int number, double seconds, EntryKind kind, string? closed = null) =>
            new() { Id = default, At = Noon.AddSeconds(seconds), Node = "", Kind = kind, Subject = "east", MessageEn = "", MessageJa = "", Revision = 1, Number = number, Details = $$"""{"closed":[{{closed}}]}""" };
        JournalRow[] rows =
        [
            Row(1, 0, EntryKind.Stop), Row(2, 0, EntryKind.Stop), Row(3, 0, EntryKind.Telegram),
            Row(4, 1, EntryKind.Contacts, "2"), Row(5, 2, EntryKind.Contacts), Row(6, 3, EntryKind.Contacts, "2"), Row(7, 4, EntryKind.Contacts, "2,25"),
        ];
        Assert.Equal(["3", "1 2", "4", "7"], Timeline.Of(rows).Select(line => string.Join(' ', line.Select(row => row.Number))));
    }

    private static EquipmentStatus Piece(string name, double limitGal, EquipmentState state = EquipmentState.Running) => new(ServedPlant.Tool(name, limitGal, 0), state, null, null, false, []);

    private static Aspect[] Changes(Snapshot first, params Snapshot[] later)
    {
        var drawn = new Scene(first, isFresh: true, Noon, null);
        var last = later.Aggregate(drawn, (before, now) => new(now, isFresh: true, Noon, before));
        return [.. Enum.GetValues<Aspect>().Where(aspect => last.HasChanged(drawn, aspect))];
    }
}
