using TResq.Analysis.Replaying;
using TResq.Plants.Description;
using TResq.Protection.Journal;
using TResq.Seismology;

namespace TResq.Protection.Tests.Deciding;

public sealed class FloorMarginTests
{
    private static readonly Motion Shaking = new SyntheticMotion(3, 8, 12, 1.5, 3, 60).Make();
    private static readonly Floor Given = Rig.Works.Floors[0] with { Oscillator = new() { Period = 0.3 } };
    private static readonly Floor Derived = Given with
    {
        DerivedFrom = new() { Building = "fab", Level = 2 },
    };

    // At the least caution the guard decides, and at the usual one the prediction does.
    [Theory]
    [InlineData(true, 0.25)]
    [InlineData(true, 1)]
    [InlineData(false, 0.25)]
    [InlineData(false, 1)]
    public void An_estimated_floor_stops_as_a_measured_one_would_at_a_lower_limit_and_says_why(
        bool streams,
        double caution
    )
    {
        var estimated = Stops(Derived, streams, caution, limits: 1.6);
        var measured = Stops(Derived with { Basis = FloorBasis.Measured }, streams, caution);

        Assert.NotEmpty(measured);
        Assert.Equal(Times(measured), Times(estimated));
        Assert.Equal(Times(measured), Times(Stops(Given, streams, caution)));
        Assert.All(estimated, stop => Assert.Contains("is estimated", stop.Reason.Message.En));
        Assert.All(measured, stop => Assert.DoesNotContain("estimated", stop.Reason.Message.En));
    }

    [Fact]
    public void The_published_method_has_no_margin() =>
        Assert.Equal(
            Times(Stops(Given, streams: false, method: Method.Published)),
            Times(Stops(Derived, streams: false, method: Method.Published))
        );

    [Fact]
    public void A_report_stops_equipment_on_an_estimated_floor_that_it_spares_on_a_measured_one()
    {
        static StopReason? Hear(FloorBasis basis, double limitGal)
        {
            var rig = new Rig(
                Rig.Works with
                {
                    Floors = [Given with { Basis = basis }],
                    Equipment = [Rig.Tool("tool", limitGal, 0)],
                }
            );
            rig.Hear(rig.Report(7.8));
            return rig.Snapshot.Equipment[0].Reason;
        }

        var limit = 1.3 * Hear(FloorBasis.Measured, 1)!.FloorGal!.Value;

        Assert.Null(Hear(FloorBasis.Measured, limit));
        Assert.Contains("count 1.6 times", Hear(FloorBasis.Estimated, limit)!.Message.En);
    }

    [Fact]
    public void A_floor_that_is_cut_loose_from_its_building_is_still_estimated() =>
        Assert.Equal(FloorBasis.Estimated, Derived.Detached().KnownBasis());

    [Fact]
    public void The_ground_floor_needs_no_margin() =>
        Assert.Null(
            (
                Derived with
                {
                    Oscillator = null,
                    DerivedFrom = new() { Building = "fab", Level = 0 },
                }
            ).KnownBasis()
        );

    private static List<(string, double)> Times(IEnumerable<ReplayedStop> stops) =>
        [.. stops.Select(stop => (stop.Equipment, stop.Seconds))];

    private static IReadOnlyList<ReplayedStop> Stops(
        Floor floor,
        bool streams,
        double caution = 1,
        double limits = 1,
        Method method = Method.Adaptive
    )
    {
        var tools = Enumerable.Range(0, 8).Select(i => Rig.Tool($"{i}", limits * 10 * Math.Pow(1.5, i), i));
        var plant = Rig.Works with
        {
            Method = method,
            Seismometers = streams ? [] : Rig.Works.Seismometers,
            Floors = [floor],
            Equipment = [.. tools.Select(tool => tool with { Caution = caution })],
        };
        return Replay.OfRecord(plant, Shaking);
    }
}
