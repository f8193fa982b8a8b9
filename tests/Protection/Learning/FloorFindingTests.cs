using TResq.Analysis.Learning;
using TResq.BuildingModels.Identifying;
using TResq.Plants.Description;

namespace TResq.Protection.Tests.Learning;

public sealed class FloorFindingTests
{
    private const double Weak = 10;
    private const double Strong = 300;

    private static readonly Floor Fab = new()
    {
        Name = "fab",
        Curve = [new() { Pgv = 10, Factor = 20 }],
        Oscillator = new() { Period = 0.6 },
    };

    [Fact]
    public void Three_weak_earthquakes_propose_their_medians_and_once_accepted_no_more()
    {
        (double, double)[] history = [(Weak, 0.49), (Weak, 0.17), (Weak, 0.5), (Strong, 0.52)];
        Assert.Null(Find(Fab, history[1..]).Estimate);

        var finding = Find(Fab, history);

        Assert.Null(finding.Withheld);
        Assert.Equal(
            new()
            {
                Period = 0.49,
                Damping = 0.03,
                Gain = 1.3,
            },
            Accepted(finding).Oscillator
        );
        Assert.Contains("agrees", Find(Accepted(finding), history).Withheld!.En);

        var borneOut = Find(Accepted(finding) with { Basis = FloorBasis.Estimated }, history);
        Assert.Null(borneOut.Withheld);
        Assert.Equal(FloorBasis.Measured, Accepted(borneOut).Basis);
    }

    [Fact]
    public void Earthquakes_that_disagree_propose_nothing() =>
        Assert.Contains("disagree", Find(Fab, (Weak, 0.3), (Weak, 0.5), (Weak, 0.8)).Withheld!.En);

    [Fact]
    public void A_floor_with_modes_keeps_them_in_proportion()
    {
        var floor = Fab with
        {
            Modes = [new() { Period = 0.6, Participation = 1.3 }, new() { Period = 0.2, Participation = -0.3 }],
        };

        var modes = Accepted(Find(floor, (Weak, 0.45), (Weak, 0.45), (Weak, 0.45))).Modes!;

        Assert.Equal(
            [(0.45, 0.03, 1.3), (0.15, 0.05, -0.3)],
            modes.Select(mode => (mode.Period, mode.Damping, mode.Participation))
        );
        Assert.Contains("leading mode", Find(floor, (Weak, 0.2), (Weak, 0.2), (Weak, 0.2)).Withheld!.En);
    }

    [Fact]
    public void A_longer_period_is_warned_of_at_once_and_until_it_returns()
    {
        Assert.False(Find(Fab, (Weak, 0.5), (Strong, 0.65)).Lengthening!.IsConfirmed);
        Assert.True(Find(Fab, (Weak, 0.5), (Strong, 0.65), (Weak, 0.58)).Lengthening!.IsConfirmed);
        Assert.Null(Find(Fab, (Weak, 0.5), (Strong, 0.65), (Weak, 0.52)).Lengthening);
    }

    [Fact]
    public void No_warning_comes_without_strong_shaking_or_an_earlier_period_or_from_another_mode()
    {
        Assert.Null(Find(Fab, (Weak, 0.5), (Weak, 0.6)).Lengthening);
        Assert.Null(Find(Fab, (Strong, 0.9), (Weak, 0.9)).Lengthening);
        Assert.Null(Find(Fab, (Weak, 0.17), (Strong, 0.5)).Lengthening);
        Assert.Null(Find(Fab, (Weak, 0.17), (Weak, 0.5), (Strong, 0.5)).Lengthening);
    }

    [Fact]
    public void Only_a_revision_that_follows_the_new_period_clears_the_warning_and_many_aftershocks_do_not()
    {
        (double, double)[] history =
        [
            (Weak, 0.5),
            (Strong, 0.7),
            .. Enumerable.Repeat((Weak, 0.6), 30),
            (Strong, 0.62),
        ];

        var finding = Find(Fab, history);

        Assert.Equal(
            (0.5, 0.6, false),
            (finding.Lengthening!.BeforeSeconds, finding.Lengthening.NowSeconds, finding.Lengthening.IsRevised)
        );
        Assert.False(Find(Fab with { Oscillator = new() { Period = 0.5 } }, history).Lengthening!.IsRevised);
        Assert.True(Find(Accepted(finding), history).Lengthening!.IsRevised);
    }

    [Fact]
    public void A_lengthening_is_laid_to_the_main_shock_and_a_second_one_to_its_own_earthquake()
    {
        (double, double)[] history = [(Weak, 0.5), (3 * Strong, 0.7), (Strong, 0.62), (Weak, 0.6)];

        Assert.Equal("1", Find(Fab, history).Lengthening!.Since.Id);
        Assert.Equal(
            "6",
            Find(Fab, [.. history, (Weak, 0.6), (Weak, 0.6), (Strong, 0.8), (Weak, 0.7)]).Lengthening!.Since.Id
        );
    }

    [Fact]
    public void A_lengthening_in_one_direction_is_enough()
    {
        var lessons = Lessons((Weak, 0.5), (Strong, 0.5));
        lessons[1] = lessons[1] with
        {
            Floors = new Dictionary<string, FloorFit> { ["fab"] = new(Fit(0.5), Fit(0.57), Strong) },
        };

        Assert.Equal(0.57, Lengthening.Of(lessons, Fab)!.NowSeconds);
    }

    private static ModeFit Fit(double period) => new(period, 0.03, 1.3, 0, 0.95, 0.9);

    private static List<Lesson> Lessons(params (double Gal, double Period)[] history) =>
        [
            .. history.Select(
                (quake, day) =>
                    new Lesson(
                        $"{day}",
                        DateTimeOffset.UnixEpoch.AddDays(day),
                        null,
                        null,
                        new Dictionary<string, FloorFit>
                        {
                            ["fab"] = new(Fit(quake.Period), Fit(quake.Period), quake.Gal),
                        }
                    )
                    {
                        Models = new Dictionary<string, BuildingModels.Following.FloorMode?>
                        {
                            ["fab"] = FloorFinding.ModeOf(Fab),
                        },
                    }
            ),
        ];

    private static FloorFinding Find(Floor floor, params (double Gal, double Period)[] history) =>
        FloorFinding.Of(Lessons(history), floor);

    private static Floor Accepted(FloorFinding finding) =>
        finding
            .AppliedTo(
                new()
                {
                    Format = 1,
                    Site = new()
                    {
                        Name = "works",
                        Latitude = 36,
                        Longitude = 140,
                    },
                    Floors = [finding.Floor],
                    Equipment = [],
                }
            )
            .Floors[0];
}
