using TResq.BuildingModels.Safety;
using TResq.Seismology;
using static TResq.Seismology.IntensityClass;

namespace TResq.BuildingModels.Tests;

public sealed class SafetyScoreTests
{
    // From scipy.stats.beta.ppf(0.05, s + 1, f + 1), up to the most that one file can hold.
    [Theory]
    [InlineData(0, 0, 0.05)]
    [InlineData(27, 0, 0.8985342644)]
    [InlineData(28, 0, 0.9018553723)]
    [InlineData(28, 1, 0.8514039313)]
    [InlineData(0, 1, 0.02532056552)]
    [InlineData(10, 3, 0.5343433878)]
    [InlineData(3, 1, 0.342591682)]
    [InlineData(2000, 40, 0.9745639392)]
    [InlineData(1000000, 1000000, 0.4994184568)]
    [InlineData(1000000, 0, 0.9999970043)]
    [InlineData(50000000000, 0, 0.9999999999)]
    [InlineData(50000000000, 50000000000, 0.4999973993)]
    [InlineData(0, 50000000000, 1.025865888e-12)]
    [InlineData(1000000000, 3, 0.9999999922)]
    public void The_score_agrees_with_SciPy(long undamaged, long damaged, double expected) =>
        Assert.Equal(expected, new SafetyScore(undamaged, damaged).Value, 1e-7);

    [Fact]
    public void A_score_is_never_shown_as_better_than_it_is() =>
        Assert.Equal(
            ["0.050", "0.898", "0.901", "0.999"],
            ((int[])[0, 27, 28, 1_000_000]).Select(undamaged => $"{new SafetyScore(undamaged, 0)}")
        );

    [Fact]
    public void The_undamaged_count_for_weaker_shaking_and_the_damaged_for_stronger()
    {
        var experience = new Experience([
            new("a", Four, 100, 1),
            new("a", FiveUpper, 20, 2),
            new("b", FiveUpper, 7, 7),
            new("a", Seven, 3, 40),
            new("a", FiveUpper, 5, 0),
        ]);

        Assert.Equal(
            [new(128, 0), new(128, 1), new(28, 1), new(28, 3), new(3, 3), new SafetyScore(3, 43)],
            ((IntensityClass[])[Three, Four, FiveLower, FiveUpper, SixLower, Seven]).Select(shaking =>
                experience.ScoreOf("a", shaking)
            )
        );
        Assert.Equal(new(0, 0), experience.ScoreOf("c", Four));
        Assert.Contains(new("a", FiveUpper, 25, 2), experience.Totals);
    }

    [Theory]
    [InlineData(
        "5-",
        "5-|5弱|震度5弱|震度 五弱|5 lower|Lower 5|lower-5|5-Lower|5ー|5–|5 (weak)|5L|JMA 5 minus|shindo 5 jaku"
    )]
    [InlineData("5+", "5+|5 +|5強|5 Upper|5-upper|upper 5|5U|5_strong")]
    [InlineData("6-", "6-|六弱|6 low")]
    [InlineData("6+", "6+|震度6強|intensity 6 plus")]
    [InlineData("4", "4|4.0|4,00|震度4|四")]
    [InlineData("0", "0|〇")]
    [InlineData("7", "7|震度七")]
    [InlineData(null, "|5|6|5.0|4.7|-5|8|45|4+|7弱|5+-|lower 5+|5弱以上|5-6|V|unknown")]
    public void A_class_is_read_as_people_write_it_and_never_guessed(string? label, string spellings) =>
        Assert.All(spellings.Split('|'), text => Assert.Equal(label, WrittenClass.Read(text)?.Label()));
}
