using TResq.Seismology.Measures;
using TResq.Seismology.Tests.Filters;

namespace TResq.Seismology.Tests.Measures;

public sealed class IntensityTests
{
    public static MatrixTheoryData<double, (double, double, double)> Circles =>
        new(
            [20, 50, 62.5, 77, 80, 100, 200, 1000],
            [(0.5, 5.041, 5.0), (1, 4.937, 4.9), (2, 4.627, 4.6), (5, 4.166, 4.1)]
        );

    [Theory]
    [MemberData(nameof(Circles))]
    public void A_circle_of_100_gal_has_the_worked_intensity_at_any_rate(
        double rateHz,
        (double Hz, double Intensity, double Reported) circle
    )
    {
        var meter = new RealTimeIntensity(rateHz);
        Waves.Circle(100, circle.Hz, rateHz, 20, rampSeconds: 10).Feed(meter.Step);
        var steady = Waves.Circle(100, circle.Hz, rateHz, 4);

        Assert.Equal(circle.Intensity, InstrumentalIntensity.Of(steady), 0.001);
        Assert.Equal(circle.Reported, InstrumentalIntensity.Reported(steady));
        Assert.Equal(circle.Intensity, meter.Value, rateHz < 50 ? 0.2 : 0.03);
    }

    [Theory]
    [InlineData(0.1, 0.2823, 0.2816)]
    [InlineData(0.2, 0.5567, 0.5643)]
    [InlineData(0.5, 1.1234, 1.1194)]
    [InlineData(1, 0.9964, 0.9938)]
    [InlineData(2, 0.6974, 0.6970)]
    [InlineData(5, 0.4101, 0.4093)]
    [InlineData(10, 0.2235, 0.2299)]
    [InlineData(20, 0.0565, 0.0779)]
    public void Both_filters_have_the_tabulated_gains(double hz, double jma, double causal)
    {
        Assert.Equal(jma, InstrumentalIntensity.Gain(hz), 0.0001);
        Assert.Equal(causal, Waves.Gain(new IntensityFilter(100).Step, hz, 100), 0.0001);
    }

    [Theory]
    [InlineData(4.494, 4.4)]
    [InlineData(4.496, 4.5)]
    public void JMA_rounds_to_two_decimals_and_drops_the_second(double intensity, double reported) =>
        Assert.Equal(reported, IntensityScale.Reported(intensity));

    [Fact]
    public void The_real_time_value_is_what_sorting_the_last_minute_gives()
    {
        var random = new Random(1);
        var meter = new RealTimeIntensity(100);
        var filter = new IntensityFilter(100);
        List<double> lengths = [];
        for (var i = 1; i <= 30_000; i++)
        {
            var gal = Math.Pow(10, 1 + 2 * Math.Cos(i / 3000.0)) * (random.NextDouble() - 0.5);
            meter.Step(0, gal, 0);
            lengths.Add(Math.Abs(filter.Step(gal)));
            if (i % 499 == 0)
            {
                Assert.Equal(
                    2 * Math.Log10(lengths.TakeLast(6000).OrderDescending().ElementAt(29)) + 0.94,
                    meter.Value,
                    0.00051
                );
            }
        }
    }

    [Fact]
    public void Stillness_has_the_lowest_intensity_and_not_minus_infinity()
    {
        var measures = RecordMeasures.Of(Waves.Circle(0, 1, 100, 5));

        Assert.Equal(
            (RealTimeIntensity.Lowest, RealTimeIntensity.Lowest, null),
            (measures.Intensity, measures.PeakRealTimeIntensity, measures.PWave)
        );
    }
}
