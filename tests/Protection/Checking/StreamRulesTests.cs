using TResq.Plants.Checking;
using TResq.Plants.Reading;

namespace TResq.Protection.Tests.Checking;

public sealed class StreamRulesTests
{
    private const string Shake = "'protocol': 'raspberry-shake', 'listen': '127.0.0.1:18888'";
    private const string Win = "'protocol': 'win', 'listen': '127.0.0.1:18888'";
    private const string SeedLink = "'protocol': 'seedlink', 'connect': '127.0.0.1:18000'";

    [Theory]
    [InlineData(Shake, "'protocol': 'raspberry-shake', 'listen': '127.0.0.1:18889'")]
    [InlineData(Shake + ", 'allowFrom': ['127.0.0.2']", Shake + ", 'allowFrom': ['127.0.0.3']")]
    [InlineData(Win + ", 'channels': ['0101', '0102', '0103']", Win + ", 'channels': ['０２０１', '0202', '020a']")]
    public void Two_distinct_sensors_are_sound(string north, string south) => Assert.Empty(With(north, south).Problems);

    [Fact]
    public void The_blank_location_is_a_sensor_of_its_own()
    {
        const string Blank = SeedLink + ", 'station': 'XX.A', 'location': '--'";

        Assert.Empty(With(Blank, SeedLink + ", 'station': 'XX.A', 'location': '00'").Errors);
        Assert.Contains("vote twice", Assert.Single(With(Blank, Blank).Errors).Message.En, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Shake, Shake, "listen", "same channel")]
    [InlineData(Shake, Win + ", 'channels': ['0101', '0102', '0103']", "listen", "same port")]
    [InlineData(SeedLink + ", 'station': 'XX.A'", SeedLink + ", 'station': 'xx.a'", "station", "vote twice")]
    [InlineData(Shake, SeedLink, "station", "needs")]
    [InlineData(Shake, SeedLink + ", 'station': 'FAB1'", "station", "XX.FAB1")]
    [InlineData(Shake, SeedLink + ", 'station': 'XX.A', 'rateHz': 100", "rateHz", "no meaning")]
    [InlineData(Shake, SeedLink + ", 'station': 'XX.A', 'channels': ['HNN', 'HNE', 'EHZ']", "channels[2]", "velocity")]
    [InlineData(Shake, SeedLink + ", 'station': 'XX.A', 'channelGains': [1, 0, 1]", "channelGains[1]", "multiple")]
    [InlineData(SeedLink + ", 'station': 'XX.A'", Win, "channels", "needs")]
    [InlineData(
        SeedLink + ", 'station': 'XX.A'",
        Win + ", 'channels': ['0101', '0102', '0103'], 'silenceSeconds': 1",
        "silenceSeconds",
        "two packets"
    )]
    public void A_mistake_is_named_with_its_place(string north, string south, string key, string part)
    {
        var error = Assert.Single(With(north, south).Problems, problem => problem.Severity == Severity.Error);

        Assert.Equal($"seismometers[1].stream.{key}", error.Place);
        Assert.Contains(part, error.Message.En, StringComparison.Ordinal);
    }

    [Fact]
    public void A_seismometer_has_contacts_or_a_stream_but_not_both() =>
        Assert.Equal(
            "seismometers[0].stream",
            Assert.Single(SoundPlant.With(("'name': 'north',", $"'name': 'north', {Stream(Shake)},")).Problems).Place
        );

    private static string Stream(string keys) => $"'stream': {{ {keys}, 'countsPerGal': 3845 }}";

    private static PlantFile With(string north, string south) =>
        SoundPlant.With(
            ("'module': 'inputs', 'contacts': [{ 'input': 0, 'gal': 2 }, { 'input': 1, 'gal': 150 }]", Stream(north)),
            ("'module': 'inputs', 'contacts': [{ 'input': 2, 'gal': 3 }, { 'input': 3, 'gal': 200 }]", Stream(south))
        );
}
