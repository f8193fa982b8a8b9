namespace TResq.Seismology.Tests;

public sealed class JmaForecastTests
{
    [Fact]
    public void Each_step_of_the_chain_gives_its_worked_value()
    {
        var mw = JmaForecast.MomentMagnitude(7.0);
        var faultKm = JmaForecast.FaultDistanceKm(mw, double.Hypot(10, 50));
        var bedrock = JmaForecast.BedrockPgv(mw, 10, faultKm);
        var amplification = SiteAmplification.FromAvs30(300);

        Assert.Equal(6.829, mw, 0.0005);
        Assert.Equal(36.686, JmaForecast.FaultLengthKm(mw), 0.0005);
        Assert.Equal(32.647, faultKm, 0.0005);
        Assert.Equal(11.024, bedrock, 0.0005);
        Assert.Equal(1.8051, amplification, 0.00005);
        Assert.Equal(4.914, JmaForecast.Intensity(bedrock * amplification), 0.0005);
        Assert.Equal(19.899, JmaForecast.PgvOfIntensity(4.914), 0.02);
    }

    [Fact]
    public void A_site_over_the_fault_is_three_km_from_it() => Assert.Equal(3, JmaForecast.FaultDistanceKm(8, 10));

    [Theory]
    [InlineData(297.6, 1.29)]
    [InlineData(207.5, 1.75)]
    [InlineData(260.2, 1.44)]
    public void The_ARV_and_the_AVS_of_one_mesh_give_the_same_amplification(double avs30, double arv) =>
        Assert.Equal(1, SiteAmplification.FromArv(arv) / SiteAmplification.FromAvs30(avs30), 0.01);

    [Theory]
    [InlineData(-3, "0")]
    [InlineData(0.494, "0")]
    [InlineData(0.496, "1")]
    [InlineData(4.49, "4")]
    [InlineData(4.5, "5-")]
    [InlineData(5, "5+")]
    [InlineData(5.99, "6-")]
    [InlineData(6.494, "6+")]
    [InlineData(6.496, "7")]
    [InlineData(8, "7")]
    public void An_intensity_falls_in_its_class_after_JMAs_rounding(double intensity, string label) =>
        Assert.Equal(label, IntensityScale.ClassOf(intensity).Label());

    [Fact]
    public void Distances_are_great_circles()
    {
        Assert.Equal(111.195, new GeoPoint(35, 140).DistanceKm(new(36, 140)), 0.001);
        Assert.Equal(55.597, new GeoPoint(60, 179.5).DistanceKm(new(60, -179.5)), 0.001);
    }
}
