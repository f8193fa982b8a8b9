using System.Globalization;

namespace TResq.Seismology.Tests;

public sealed class TravelTimesTests
{
    // Right above a source the time curve is flat, and interpolation shows.
    private const double Rounding = 0.001;

    [Theory]
    [InlineData(150, 700)]
    [InlineData(700, 2000)]
    public void Both_waves_are_within_three_tenths_of_a_second_or_one_percent_of_JMA2001(
        double deepestKm,
        double farthestKm
    )
    {
        var rows = File.ReadLines(Needs.SharedData("eew/tjma2001.txt"))
            .Select(line =>
                (
                    P: Number(line[2..10]),
                    S: Number(line[13..21]),
                    DepthKm: Number(line[22..25]),
                    Km: Number(line[27..32])
                )
            )
            .Where(row => row.DepthKm <= deepestKm && row.Km <= farthestKm)
            .ToList();
        var misses = rows.SelectMany(row =>
                new[]
                {
                    (Jma: row.P, Miss: Math.Abs(TravelTimes.PSeconds(row.DepthKm, row.Km) - row.P)),
                    (Jma: row.S, Miss: Math.Abs(TravelTimes.SSeconds(row.DepthKm, row.Km) - row.S)),
                }
            )
            .ToList();

        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{rows.Count} points to {deepestKm} km deep and {farthestKm} km away: "
                + $"worst miss {misses.Max(m => m.Miss):F2} s"
        );
        Assert.True(rows.Count > 4000);
        Assert.InRange(misses.Max(m => m.Miss / Math.Max(0.3, 0.01 * m.Jma)), 0, 1);
    }

    [Fact]
    public void Farther_is_later_and_S_follows_P_all_over_the_earth()
    {
        for (var depthKm = 0.0; depthKm <= 800; depthKm += 0.37 + depthKm / 10)
        {
            var lastP = -1.0;
            var lastS = -1.0;
            for (var km = 0.0; km <= 20_000; km += 0.5 + km / 200)
            {
                var p = TravelTimes.PSeconds(depthKm, km);
                var s = TravelTimes.SSeconds(depthKm, km);
                Assert.True(
                    p > lastP - Rounding && s > lastS - Rounding && s >= 1.6 * p && s <= 1.9 * p,
                    $"{depthKm} km deep, {km} km away: P {p} s, S {s} s"
                );
                lastP = Math.Max(p, lastP);
                lastS = Math.Max(s, lastS);
            }
        }
    }

    [Fact]
    public void Straight_above_a_deeper_source_the_wave_is_later() =>
        Assert.All(Enumerable.Range(0, 800), depthKm =>
            Assert.True(TravelTimes.SSeconds(depthKm + 1, 0) > TravelTimes.SSeconds(depthKm, 0))
        );

    [Fact]
    public void A_source_above_sea_level_is_taken_at_the_surface() =>
        Assert.Equal(TravelTimes.PSeconds(0, 30), TravelTimes.PSeconds(-2, 30));

    [Theory]
    [InlineData(10, 0)]
    [InlineData(10, 80)]
    [InlineData(300, 1500)]
    public void In_a_uniform_earth_the_ray_is_the_chord(double depthKm, double km)
    {
        double[] depths = [.. Enumerable.Range(0, 13).Select(layer => layer * 100.0)];
        var outer = GeoPoint.EarthRadiusKm;
        var inner = GeoPoint.EarthRadiusKm - depthKm;
        var chordKm = Math.Sqrt(outer * outer + inner * inner - 2 * outer * inner * Math.Cos(km / outer));

        Assert.Equal(
            chordKm / 5,
            new VelocityProfile(depths, [.. depths.Select(_ => 5.0)]).FirstArrivals(depthKm, [km])[0],
            0.03
        );
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
