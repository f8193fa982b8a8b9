using TResq.Seismology.Measures;

namespace TResq.Seismology.Tests.Measures;

public sealed class SPickerTests
{
    private const double PSeconds = 2;

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    [InlineData(25)]
    public void The_S_wave_is_picked_once_however_long_the_P_phase(double lagSeconds)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var picks = Picks(new SyntheticMotion(seed, PSeconds, PSeconds + lagSeconds, 2, 2, 50).Make());

            Assert.InRange(Assert.Single(picks) - lagSeconds, 0, 1);
        }
    }

    [Fact]
    public void Shaking_that_stays_steep_counts_as_S_after_a_minute()
    {
        var picks = Picks(new SyntheticMotion(1, PSeconds, 80, 2, 2, 50).Make());

        Assert.Equal(SPicker.LatestSeconds, Assert.Single(picks), 0.02);
    }

    private static List<double> Picks(Motion motion)
    {
        var picker = new SPicker(motion.RateHz);
        var picks = new List<double>();
        for (var i = 0; i < motion.Length; i++)
        {
            if (i == PSeconds * motion.RateHz)
            {
                picker.Begin();
            }

            if (picker.Step(motion.North[i], motion.East[i], motion.Up[i]))
            {
                picks.Add(i / motion.RateHz - PSeconds);
            }
        }

        return picks;
    }
}
