namespace TResq.Protection.Tests.Checking;

public sealed class AdviceTests
{
    [Theory]
    [InlineData("141.02", "-141.02", "site", "outside Japan")]
    [InlineData(", 'forecastArea': 222", "", "site", "PLUM")]
    [InlineData(
        "{ 'name': 'main', 'protocol': 'jma-socket', 'listen': '127.0.0.1:15001' },",
        "",
        "eewLines",
        "no second"
    )]
    [InlineData("'dmdata', 'apiKeyVariable': 'DMDATA_API_KEY'", "'wolfx'", "eewLines[1]", "Do not rely")]
    [InlineData("127.0.0.1:15001", "0.0.0.0:15001", "eewLines[0].listen", "allowFrom")]
    [InlineData("'votes': 2", "'votes': 1", "seismometers", "decides alone")]
    [InlineData("'factor': 22", "'factor': 10", "floors[0].curve", "shakes less")]
    [InlineData("'period': 0.3", "'period': 3", "floors[0].oscillator", "disagree")]
    [InlineData("'period': 0.3", "'period': 0.3, 'gain': 5", "floors[0].oscillator", "disagree")]
    [InlineData("'gal': 150", "'gal': 80", "equipment[1].limitGal", "80 gal, predicts 167 gal")]
    public void A_weakness_is_a_warning_and_the_plant_is_still_usable(
        string sound,
        string weak,
        string place,
        string words
    )
    {
        var file = SoundPlant.With((sound, weak));

        var warning = Assert.Single(file.Warnings);
        Assert.NotNull(file.Plant);
        Assert.Equal(place, warning.Place);
        Assert.Contains(words, warning.Message.En, StringComparison.Ordinal);
    }

    [Fact]
    public void A_watchdog_time_that_would_do_nothing_is_an_error_and_not_advice()
    {
        var error = Assert.Single(SoundPlant.With(("15021'", "15021', 'watchdogSeconds': 5")).Errors);

        Assert.Equal("modules[1].watchdogSeconds", error.Place);
        Assert.Contains("vendor's tool", error.Message.En, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_limit_beyond_the_voted_top_contact_is_named() =>
        Assert.Equal(
            ["equipment[0].limitGal", "equipment[1].limitGal"],
            SoundPlant.With(("'gal': 200", "'gal': 25")).Warnings.Select(warning => warning.Place)
        );
}
