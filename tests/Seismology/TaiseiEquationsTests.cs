namespace TResq.Seismology.Tests;

public sealed class TaiseiEquationsTests
{
    [Theory]
    [InlineData(5, 10, 20, 1.239, 1.942)]
    [InlineData(6, 10, 20, 4.910, 6.762)]
    [InlineData(7, 10, 20, 16.780, 20.314)]
    [InlineData(8, 24, 100, 12.876, 13.614)]
    [InlineData(7, 30, 200, 1.217, 1.459)]
    [InlineData(7, 31, 200, 0.522, 1.472)]
    [InlineData(7, 50, 50, 14.358, 12.309)]
    [InlineData(7, 50, 85, 5.528, 6.570)]
    [InlineData(7, 100, 300, 0.675, 1.149)]
    public void Equation_1_and_Si_and_Midorikawa_give_their_worked_values(
        double mw,
        double depthKm,
        double km,
        double taisei,
        double siMidorikawa
    )
    {
        Assert.Equal(taisei, TaiseiEquations.BedrockPgv(mw, depthKm, km), 0.0006);
        Assert.Equal(siMidorikawa, JmaForecast.BedrockPgv(mw, depthKm, km), 0.0006);
    }

    [Theory]
    [InlineData(30, 1.35)]
    [InlineData(51, 1.00)]
    [InlineData(100, 0.66)]
    [InlineData(200, 0.42)]
    public void Equation_1_jumps_at_a_depth_of_30_km_as_printed(double km, double jump) =>
        Assert.Equal(jump, TaiseiEquations.BedrockPgv(7, 30.000001, km) / TaiseiEquations.BedrockPgv(7, 30, km), 0.006);

    [Theory]
    [InlineData(10, 2.499, 7.23, 0.005)]
    [InlineData(10, 2.5, 0.533, 0.0005)]
    [InlineData(50, 0, 108, 0.5)]
    [InlineData(100, 1, 346, 0.5)]
    [InlineData(0.5, 1, 0.047, 0.0005)]
    public void Equation_2_holds_for_two_and_a_half_seconds_and_then_equation_3(
        double gal,
        double seconds,
        double pgv,
        double within
    ) => Assert.Equal(pgv, TaiseiEquations.OnSitePgv(gal, seconds), within);

    [Theory]
    [InlineData(1, 2.54)]
    [InlineData(10, 4.36)]
    public void Equation_4_goes_both_ways(double pgv, double intensity)
    {
        Assert.Equal(intensity, TaiseiEquations.Intensity(pgv), 1e-9);
        Assert.Equal(pgv, TaiseiEquations.PgvOfIntensity(intensity), 1e-9);
    }
}
