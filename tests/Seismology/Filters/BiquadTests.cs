using TResq.Seismology.Filters;

namespace TResq.Seismology.Tests.Filters;

public sealed class BiquadTests
{
    [Fact]
    public void The_low_pass_has_the_tabulated_coefficients() =>
        AssertSameImpulse(Biquad.LowPass(5, 100), 0.02008337, 2, -1.56101808, 0.64135154);

    [Fact]
    public void The_high_pass_has_the_tabulated_coefficients() =>
        AssertSameImpulse(Biquad.HighPass(0.05, 100), 0.997781024103, -2, -1.995557124346, 0.995566972066);

    [Theory]
    [InlineData(50)]
    [InlineData(200)]
    public void Half_the_power_passes_at_the_corner(double rateHz)
    {
        var low = Biquad.LowPass(5, rateHz);
        var high = Biquad.HighPass(5, rateHz);

        Assert.Equal(Math.Sqrt(0.5), Waves.Gain(x => low.Step(x), 5, rateHz), 1e-6);
        Assert.Equal(Math.Sqrt(0.5), Waves.Gain(x => high.Step(x), 5, rateHz), 1e-6);
    }

    private static void AssertSameImpulse(Biquad filter, double gain, double middle, double a1, double a2)
    {
        double[] fed = [gain, gain * middle, gain];
        var y1 = 0.0;
        var y2 = 0.0;
        for (var i = 0; i < 30; i++)
        {
            (y1, y2) = (fed.ElementAtOrDefault(i) - a1 * y1 - a2 * y2, y1);
            Assert.Equal(y1, filter.Step(i == 0 ? 1 : 0), 1e-7);
        }
    }
}
