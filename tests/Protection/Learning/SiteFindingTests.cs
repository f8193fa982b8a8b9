using TResq.Analysis.Learning;
using TResq.BuildingModels.Identifying;
using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Prediction.Predicting;
using TResq.Seismology;

namespace TResq.Protection.Tests.Learning;

public sealed class SiteFindingTests
{
    private static readonly DateTimeOffset Start = new(2030, 1, 1, 3, 0, 0, TimeSpan.Zero);
    private static readonly Plant Plant = new()
    {
        Format = 1,
        Site = new()
        {
            Name = "works",
            Latitude = 36,
            Longitude = 140,
            Amplification = 1.5,
        },
        Floors = [],
        Equipment = [],
    };
    private static readonly PlantModel Model = new(Plant);

    [Theory]
    [InlineData(0.8)]
    [InlineData(2.8)]
    public void A_known_amplification_is_recovered_from_real_records_despite_scatter_and_wrong_reports(double known)
    {
        var grounds = Shaken
            .Real(60)
            .ConvertAll(ground => (Peaks: GroundPeaks.Of(new(Start, ground)), Pgv: Shaken.Pgv(ground)));
        SiteFinding Trial(int seed)
        {
            var random = new Random(seed);
            return Find(
                grounds.Select(
                    (ground, day) =>
                    {
                        var magnitude = 5.5 + 1.5 * random.NextDouble();
                        var km = 30 + 60 * random.NextDouble();
                        var scale =
                            known * Bedrock(magnitude, km) * Math.Pow(10, 0.2 * Shaken.Normal(random)) / ground.Pgv;
                        var lesson = Quake(day, 1, day % 20 == 0 ? magnitude + 2.5 : magnitude, km);
                        return lesson with
                        {
                            Ground = lesson.Ground! with
                            {
                                Pgv = scale * ground.Peaks.Pgv,
                                IsClear = ground.Peaks.IsClear,
                            },
                        };
                    }
                )
            );
        }

        var trials = Enumerable.Range(0, 200).Select(Trial).ToList();

        var errors = trials.Select(trial => Math.Abs(trial.Estimate!.Value / known - 1)).Order().ToList();
        var within = errors.Count(error => error <= 0.15);
        var covered = trials.Count(trial => trial.Estimate!.Low <= known && known <= trial.Estimate.High);
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{known}: {grounds.Count(ground => ground.Peaks.IsClear)} clear; median error "
                + $"{errors[100]:P1}; of 200, {within} within 15 %, {covered} in the interval"
        );
        Assert.InRange(within, 180, 200);
        Assert.InRange(covered, 160, 200);
        Assert.All(trials, trial => Assert.Null(trial.Withheld));
    }

    [Fact]
    public void Few_earthquakes_move_the_value_part_of_the_way_and_once_accepted_they_propose_no_more()
    {
        var lessons = Enumerable.Range(0, 5).Select(day => Quake(day, 3)).ToList();

        var finding = Find(lessons);

        Assert.Equal(1.5 * Math.Pow(2, 5.0 / 6), finding.Estimate!.Value, 0.01);
        Assert.Null(finding.Withheld);
        var accepted = finding.AppliedTo(Plant with { Site = Plant.Site with { Amplification = null, Avs30 = 300 } });
        Assert.Null(accepted.Site.Avs30);
        Assert.Contains("agrees", SiteFinding.Of(lessons, new(accepted)).Withheld!.En);
    }

    [Fact]
    public void Thin_evidence_or_a_wrong_sensitivity_proposes_nothing()
    {
        Assert.Null(Find([]).Estimate);
        Assert.Null(Find(Enumerable.Range(0, 4).Select(day => Quake(day, 3))).Estimate);
        Assert.Null(Find(Enumerable.Range(0, 20).Select(i => Quake(i % 2, 3))).Estimate);
        Assert.Contains("countsPerGal", Find(Enumerable.Range(0, 9).Select(day => Quake(day, 150))).Withheld!.En);
    }

    [Fact]
    public void Each_earthquake_that_is_left_out_says_why()
    {
        var good = Quake(0, 3);
        var noise = GroundPeaks.Of(new(Start, Shaken.Noisy(Shaken.Synthetic(1), 3, new(1))));

        var finding = Find([
            good,
            good,
            good,
            Quake(0, 40),
            good with
            {
                Ground = null,
            },
            good with
            {
                Source = null,
            },
            Quake(0, 3, 4.5, 10),
            Quake(0, 3, 8, 500),
            Quake(0, 3, 5, 200),
            good with
            {
                Ground = good.Ground! with { To = Start.AddSeconds(5) },
            },
            good with
            {
                Ground = noise,
            },
        ]);

        Assert.Equal(
            [
                null,
                null,
                null,
                "Far from the others",
                "No ground record",
                "No located report",
                "Under M5",
                "Too far or too deep",
                "Predicted too weak",
                "The record misses the S wave",
                "Near the noise",
            ],
            finding.Samples.Select(sample => sample.LeftOut?.En)
        );
    }

    private static SiteFinding Find(IEnumerable<Lesson> lessons) => SiteFinding.Of(lessons, Model);

    private static double Bedrock(double mj, double km) =>
        JmaForecast.BedrockPgv(mj - 0.171, 20, JmaForecast.FaultDistanceKm(mj - 0.171, double.Hypot(km, 20)));

    private static Lesson Quake(int day, double amplification, double magnitude = 6, double km = 50)
    {
        var at = Start.AddDays(day);
        var report = new EewReport
        {
            EventId = $"{day}",
            Kind = ReportKind.Source,
            Issued = at,
            Origin = at,
            Epicentre = new(36 + km / 111.195, 140),
            DepthKm = 20,
            Magnitude = magnitude,
        };
        return new(
            $"{day}",
            at,
            report,
            new(10, amplification * Bedrock(magnitude, km), true, at, at.AddMinutes(3)),
            new Dictionary<string, FloorFit>()
        );
    }
}
