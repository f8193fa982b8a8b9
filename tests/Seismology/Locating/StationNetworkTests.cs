using TResq.Seismology.Locating;
using static System.Math;
using static TResq.Seismology.Tests.Locating.MadeNetwork;

namespace TResq.Seismology.Tests.Locating;

public sealed class StationNetworkTests
{
    private static readonly GeoPoint Epicentre = Place(8, -6);

    [Fact]
    public void An_earthquake_is_answered_from_the_first_station_on_and_closes_in()
    {
        var updates = new MadeNetwork(25, Grid()).Quake(Epicentre, 8).Play();

        var first = updates[0].Estimate;
        var tenth = updates[9].Estimate;
        Assert.Equal(Enumerable.Range(1, updates.Count), updates.Select(update => update.Seconds));
        Assert.Equal((1, 9), (first.Stations, tenth.Stations));
        Assert.InRange(first.Epicentre.DistanceKm(Epicentre), 0, 15);
        Assert.InRange(tenth.Epicentre.DistanceKm(Epicentre), 0, 3);
        Assert.InRange(tenth.UncertaintyKm, 1, first.UncertaintyKm / 1.5);
        Assert.Equal(15, tenth.DepthKm, 6.0);
        Assert.Equal(8, (tenth.Origin - Start).TotalSeconds, 0.7);
    }

    [Fact]
    public void The_S_wave_and_the_coda_start_no_second_earthquake_and_the_first_ends()
    {
        var made = new MadeNetwork(110, Grid()[3..7]).Quake(Epicentre, 8);

        var updates = NetworkPlayback.Updates(made.Records, made.Network()).ToList();

        Assert.Single(
            updates.SelectMany(update => update.Estimates).DistinctBy(estimate => (estimate.Id, estimate.Detected))
        );
        Assert.Empty(updates[^1].Estimates);
    }

    [Theory]
    [InlineData("spike")]
    [InlineData("step")]
    [InlineData("knock")]
    [InlineData("hammering")]
    [InlineData("train")]
    [InlineData("sudden train")]
    [InlineData("lorry")]
    public void A_disturbance_is_no_earthquake_and_predicts_no_intensity_even_with_no_neighbour_to_deny_it(string kind)
    {
        static double Knock(double t) => 200 * Exp(-t / 0.08) * Sin(Tau * 14 * t);
        Func<double, double> gal = kind switch
        {
            "spike" => t => t < 0.005 ? 900 : 0,
            "step" => _ => 50,
            "knock" => Knock,
            "hammering" => t => Knock(t % 0.5),
            "train" => t =>
                30 * Exp(-Pow((t - 6) / 2, 2)) * (Sin(Tau * 27 * t) + Sin(Tau * 41 * t) + 0.3 * Sin(Tau * 9 * t)),
            "sudden train" => t => 30 * (Sin(Tau * 33 * t) + Sin(Tau * 41 * t)),
            _ => t => 5 * Exp(-Pow((t - 6) / 2, 2)) * Sin(Tau * 11 * t),
        };
        var made = new MadeNetwork(22, (0, 0)).Add(0, 8, gal, 0.4, 0.4, 1);
        var network = made.Network();

        var seen = NetworkPlayback
            .Updates(made.Records, network)
            .Select(update => (update.Estimates, Reading: network.Reading(0)))
            .ToList();

        Assert.Contains(seen, moment => moment.Reading.Triggered);
        Assert.DoesNotContain(seen, moment =>
            moment.Estimates.Count > 0 || moment.Reading.PredictedIntensity is not null
        );
    }

    [Fact]
    public void A_false_P_wave_stays_at_one_station_and_is_withdrawn_when_the_neighbours_feel_nothing()
    {
        var made = new MadeNetwork(24, Grid())
            .Quake(Epicentre, 8, only: 4)
            .Add(5, 12, t => 200 * Exp(-t / 0.08) * Sin(Tau * 14 * t), 0, 0, 1);

        var updates = NetworkPlayback.Updates(made.Records, made.Network()).ToList();

        Assert.Equal(1, updates.SelectMany(update => update.Estimates).Max(estimate => estimate.Stations));
        Assert.Empty(updates[^1].Estimates);
    }

    [Theory]
    [InlineData(4, -4)]
    [InlineData(0, -6)]
    [InlineData(8, -3)]
    [InlineData(1, 3)]
    public void One_station_whose_clock_is_wrong_does_not_drag_the_estimate(int station, double seconds)
    {
        var made = new MadeNetwork(28, Grid()).Quake(Epicentre, 12);
        made.Records[station] = made.Records[station] with { Start = Start.AddSeconds(seconds) };

        var best = made.EveryEstimate().TakeLast(20).MaxBy(estimate => estimate.Stations)!;

        Assert.InRange(best.Stations, 8, 9);
        Assert.InRange(best.Epicentre.DistanceKm(Epicentre), 0, 5);
    }

    [Theory]
    [InlineData("deaf")]
    [InlineData("frozen")]
    [InlineData("no numbers")]
    public void A_dead_station_beside_the_epicentre_does_not_drag_it_either(string how)
    {
        var made = new MadeNetwork(22, Grid()).Quake(Epicentre, 8, only: [0, 1, 2, 3, 5, 6, 7, 8]);
        if (how != "deaf")
        {
            Array.Fill(made.Records[4].Motion.Up, how == "frozen" ? 980 : double.NaN);
        }

        Assert.InRange(made.Play()[7].Estimate.Epicentre.DistanceKm(Epicentre), 0, 4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Two_earthquakes_at_once_are_told_apart(double laterSeconds)
    {
        var other = Place(205, 9);

        var updates = new MadeNetwork(26, [.. Grid(), .. Grid(200)])
            .Quake(Epicentre, 8)
            .Quake(other, 8 + laterSeconds)
            .Play();

        var tenth = updates
            .Where(update => update.Seconds == 10)
            .Select(update => update.Estimate.Epicentre)
            .OrderBy(place => place.Longitude)
            .ToList();
        Assert.Equal(2, tenth.Count);
        Assert.InRange(tenth[0].DistanceKm(Epicentre), 0, 5);
        Assert.InRange(tenth[1].DistanceKm(other), 0, 5);
    }

    [Fact]
    public void A_foreshock_does_not_hide_the_main_shock()
    {
        static double Last(MadeNetwork made) =>
            made.EveryEstimate().TakeLast(4).Max(estimate => estimate.Magnitude.GetValueOrDefault());

        var alone = Last(new MadeNetwork(40, Grid()).Quake(Epicentre, 26, 30_000));

        Assert.Equal(
            alone,
            Last(new MadeNetwork(40, Grid()).Quake(Epicentre, 6, 100).Quake(Epicentre, 26, 30_000)),
            0.4
        );
    }

    [Fact]
    public void An_earthquake_that_begins_slowly_is_found_by_one_station_and_sooner_by_two()
    {
        static SourceEstimate First(params (double, double)[] places) =>
            new MadeNetwork(24, places).Quake(Place(90, 0), 0, 20_000, riseSeconds: 12).Play()[0].Estimate;

        var one = First((0, 0));
        var two = First((0, 0), (0, 20));

        Assert.Equal((1, 2), (one.Stations, two.Stations));
        Assert.True(two.Detected < one.Detected);
    }

    [Fact]
    public void A_sudden_P_wave_that_soft_ground_turns_sideways_counts_alone()
    {
        static double Wave(double t) => 20 * (1 - Exp(-t / 0.2)) * (0.4 * Sin(Tau * 1.7 * t) + Sin(Tau * 5.3 * t));

        Assert.Equal(
            8,
            (new MadeNetwork(12, (0, 0)).Add(0, 8, Wave, 1.2, 1.2, 1).Play()[0].Estimate.Detected - Start).TotalSeconds,
            0.2
        );
        Assert.Empty(new MadeNetwork(12, (0, 0)).Add(0, 8, Wave, 3, 3, 1).Play());
    }

    [Fact]
    public void A_main_shock_only_a_little_larger_is_told_from_its_foreshocks_coda()
    {
        var estimates = new MadeNetwork(50, Grid()).Quake(Epicentre, 6, 600).Quake(Epicentre, 36, 6000).EveryEstimate();

        var main = estimates.Last(estimate => estimate.Origin > Start.AddSeconds(30));
        Assert.Equal(36, (main.Origin - Start).TotalSeconds, 1.0);
        Assert.InRange(main.Epicentre.DistanceKm(Epicentre), 0, 5);
    }

    [Fact]
    public void Silent_stations_narrow_the_first_answer_but_only_as_far_as_their_samples_reach()
    {
        static double Uncertainty(int neighbourSamples)
        {
            var made = new MadeNetwork(13, Grid()).Quake(Place(3, 2), 8);
            foreach (var i in Enumerable.Range(0, 9).Where(i => i != 4))
            {
                Array.Fill(made.Records[i].Motion.Up, double.NaN, neighbourSamples, 1300 - neighbourSamples);
            }

            return made.Play()[0].Estimate.UncertaintyKm;
        }

        Assert.InRange(Uncertainty(1300), 0, 0.7 * Uncertainty(600));
    }

    [Fact]
    public void A_catalogue_draws_a_lone_stations_answer_to_where_earthquakes_happen()
    {
        var made = new MadeNetwork(22, (0, 0)).Quake(Place(60, 0), 8);
        var nest = Place(80, 10);
        var past = Enumerable.Range(0, 900).Select(i => (Place(65 + i % 30, i / 30 - 5), 15.0));

        var plain = made.Play()[0].Estimate;
        var drawn = made.Play(SeismicityPrior.Of(past))[0].Estimate;

        Assert.InRange(drawn.Epicentre.DistanceKm(nest), 0, plain.Epicentre.DistanceKm(nest) / 2);
    }

    [Fact]
    public void A_stations_terms_move_its_distance_and_its_magnitude()
    {
        var made = new MadeNetwork(19, (0, 0)).Quake(Place(50, 0), 8);
        var station = made.Records[0].Station;
        var plain = made.Play()[0].Estimate;

        made.Records[0] = made.Records[0] with { Station = station with { MagnitudeTerm = 0.5 } };
        Assert.Equal(
            plain.Magnitude.GetValueOrDefault() + 0.5,
            made.Play()[0].Estimate.Magnitude.GetValueOrDefault(),
            1e-9
        );
        made.Records[0] = made.Records[0] with { Station = station with { DistanceTerm = 0.4 } };
        Assert.InRange(
            made.Play()[0].Estimate.Epicentre.DistanceKm(station.Place) / plain.Epicentre.DistanceKm(station.Place),
            1.5,
            5
        );
    }

    [Fact]
    public void What_comes_later_changes_no_earlier_answer()
    {
        var made = new MadeNetwork(20, Grid()).Quake(Epicentre, 8);
        var before = made.Play();

        var after = made.Quake(Place(-10, 10), 14, 5000).Play();

        Assert.Equal(before[..4], after[..4]);
        Assert.NotEqual(before, after);
    }

    [Fact]
    public void A_gap_with_a_new_offset_and_repeated_packets_trigger_nothing()
    {
        var made = new MadeNetwork(10, (0, 0));
        var network = made.Network();
        var motion = made.Records[0].Motion;

        network.Hear(0, Start, RateHz, motion.North, motion.East, motion.Up);
        network.Hear(0, Start.AddSeconds(9), RateHz, new double[100], new double[100], new double[100]);
        Assert.False(network.Reading(0).Triggered);
        network.Hear(0, Start.AddSeconds(12), RateHz, motion.Up, motion.North, motion.East);

        Assert.Empty(network.Update(Start.AddSeconds(22)));
        Assert.False(network.Reading(0).Triggered);
        Assert.InRange(network.Reading(0).Intensity, -4, 0);
    }

    [Fact]
    public void A_reading_gives_the_alarm_peak_of_two_seconds_and_the_intensity()
    {
        static double Swell(double t) => t < 10 ? 100 * Min(1, Min(t, 10 - t) / 3) : 0;
        var made = new MadeNetwork(22, (0, 0))
            .Add(0, 5, t => Swell(t) * Sin(Tau * t), 1, 0, 0)
            .Add(0, 5, t => Swell(t) * Cos(Tau * t), 0, 1, 0);
        var network = made.Network();

        var readings = NetworkPlayback.Updates(made.Records, network).Select(_ => network.Reading(0)).ToList();

        Assert.Equal(100, readings[135].AlarmGal, 3.0);
        Assert.Equal(4.937, readings[^1].Intensity, 0.05);
        Assert.InRange(readings[^1].AlarmGal, 0, 2);
    }

    [Fact]
    public void Intensity_is_predicted_before_the_S_wave_which_does_not_raise_it()
    {
        var made = new MadeNetwork(25, (0, 0)).Quake(Place(50, 0), 4, 10_000);
        var network = made.Network();

        var readings = NetworkPlayback.Updates(made.Records, network).Select(_ => network.Reading(0)).ToList();

        Assert.Equal(readings[^1].Intensity, readings[150].PredictedIntensity.GetValueOrDefault(), 0.7);
        Assert.Equal(
            readings[150].PredictedIntensity.GetValueOrDefault(),
            readings[^1].PredictedIntensity.GetValueOrDefault(),
            0.3
        );
    }
}
