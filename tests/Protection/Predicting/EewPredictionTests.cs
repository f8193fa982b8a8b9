using System.Globalization;
using TResq.Plants.Description;
using TResq.Prediction.Eew;
using TResq.Prediction.Predicting;
using TResq.Seismology;

namespace TResq.Protection.Tests.Predicting;

public sealed class EewPredictionTests
{
    private static readonly Site Works = new()
    {
        Name = "works",
        Latitude = 36,
        Longitude = 140,
        Avs30 = 300,
        ForecastArea = 301,
    };

    private static readonly EewReport FiftyKmNorth = new()
    {
        EventId = "1",
        Kind = ReportKind.Source,
        Issued = DateTimeOffset.UnixEpoch,
        Epicentre = new(36 + double.RadiansToDegrees(50 / GeoPoint.EarthRadiusKm), 140),
        DepthKm = 10,
        Magnitude = 7,
    };

    [Fact]
    public void Adaptive_follows_JMAs_chain()
    {
        var model = Model(Method.Adaptive, Works);
        var prediction = EewPrediction.Of(FiftyKmNorth, model);

        Assert.Equal(19.899, prediction.Pgv!.Value, 0.001);
        Assert.Equal(4.914, model.Intensity(prediction.Pgv.Value), 0.001);
        Assert.Equal(15.027, prediction.STravel!.Value.TotalSeconds, 0.3);
        Assert.Equal(198.99, Assert.Single(model.FloorGals(prediction.Pgv.Value)), 0.01);
    }

    [Fact]
    public void Published_is_equation_1_at_the_hypocentral_distance_times_the_amplification()
    {
        var model = Model(Method.Published, Works with { Avs30 = null, Amplification = 2 });

        Assert.Equal(
            2 * 14.358,
            EewPrediction
                .Of(FiftyKmNorth with { Epicentre = model.Place, DepthKm = 50, Magnitude = 7.171 }, model)
                .Pgv!.Value,
            0.002
        );
        Assert.Equal(4.36, model.Intensity(10), 1e-9);
    }

    [Fact]
    public void ARV_is_taken_from_400_to_600_metre_bedrock() =>
        Assert.Equal(2.82, Model(Method.Adaptive, Works with { Avs30 = null, Arv = 2 }).Amplification, 1e-9);

    [Fact]
    public void Below_150_km_only_published_predicts()
    {
        Assert.NotNull(EewPrediction.Of(FiftyKmNorth with { DepthKm = 150 }, Model(Method.Adaptive, Works)).Pgv);
        Assert.Null(EewPrediction.Of(FiftyKmNorth with { DepthKm = 160 }, Model(Method.Adaptive, Works)).Pgv);
        Assert.NotNull(EewPrediction.Of(FiftyKmNorth with { DepthKm = 160 }, Model(Method.Published, Works)).Pgv);
    }

    [Fact]
    public void Without_a_magnitude_there_is_an_arrival_but_no_PGV() =>
        Assert.True(
            EewPrediction.Of(FiftyKmNorth with { Magnitude = null }, Model(Method.Adaptive, Works))
                is { Pgv: null, STravel: not null }
        );

    [Fact]
    public void A_PLUM_report_acts_through_the_sites_area_alone_and_never_through_its_placeholder_source()
    {
        var model = Model(Method.Adaptive, Works);
        var elsewhere = FiftyKmNorth with
        {
            Kind = ReportKind.Plum,
            Areas = [new(300, IntensityClass.Seven, null, true)],
        };
        var here = EewPrediction.Of(
            elsewhere with
            {
                Areas = [.. elsewhere.Areas, new(301, IntensityClass.Four, IntensityClass.FiveUpper, true)],
            },
            model
        );

        Assert.Equal(new(null, false, null, null), EewPrediction.Of(elsewhere, model));
        Assert.True(here is { ByPlum: true, STravel: null });
        Assert.Equal(5.25, model.Intensity(here.Pgv!.Value), 1e-9);
    }

    [Theory]
    [InlineData(39.27, 141.86)]
    [InlineData(38.33, 141.01)]
    [InlineData(36.59, 140.65)]
    public void All_fifteen_Tohoku_reports_predict_less_than_came_as_the_paper_finds(double latitude, double longitude)
    {
        var model = Model(
            Method.Published,
            new()
            {
                Name = "station",
                Latitude = latitude,
                Longitude = longitude,
                Amplification = 1.6,
            }
        );
        var pgvs = File.ReadLines(Needs.SharedData("eew/timelines/20110311144640-tohoku.tsv"))
            .Skip(1)
            .Select(line =>
                line.Split('\t')[4..8].Select(field => double.Parse(field, CultureInfo.InvariantCulture)).ToArray()
            )
            .Select(row =>
                EewPrediction
                    .Of(
                        FiftyKmNorth with
                        {
                            Epicentre = new(row[0], row[1]),
                            DepthKm = row[2],
                            Magnitude = row[3],
                        },
                        model
                    )
                    .Pgv!.Value
            )
            .ToList();

        TestContext.Current.TestOutputHelper!.WriteLine($"{latitude} N {longitude} E: {pgvs.Max():F1} cm/s at most");
        Assert.Equal(15, pgvs.Count);
        Assert.InRange(pgvs.Max(), 1, 20);
        Assert.Equal(pgvs.Max(), pgvs[^1]);
    }

    private static PlantModel Model(Method method, Site site) =>
        new(
            new()
            {
                Format = 1,
                Method = method,
                Site = site,
                Floors = [new() { Name = "1f", Curve = [new() { Pgv = 1, Factor = 10 }] }],
                Equipment = [],
            }
        );
}
