using TResq.Prediction.OnSite;
using TResq.Prediction.Rules;
using TResq.Prediction.Waveforms;

namespace TResq.Protection.Tests.Waveforms;

public sealed class LearnedRuleTests
{
    [Fact]
    public void The_shipped_rules_were_fitted_on_the_signs_that_the_code_gives()
    {
        Assert.Equal(FloorFollower.SignNames, FittedRules.Shipped.Streams.Signs);
        Assert.Equal(ContactCourse.SignNames, FittedRules.Shipped.Contacts.Signs);
    }

    [Fact]
    public void Whatever_the_signs_a_slower_tool_gets_a_level_at_least_as_high_and_nothing_is_allocated()
    {
        var random = new Random(3);
        var rule = FittedRules.Shipped.Streams;
        float[] odd = [float.NaN, float.PositiveInfinity, float.NegativeInfinity, 1e30f];
        var signs = new float[rule.Signs.Length];
        var logRatios = new float[Horizon.Count];
        for (var trial = 0; trial < 500; trial++)
        {
            for (var i = 0; i < signs.Length; i++)
            {
                signs[i] = random.Next(20) == 0 ? odd[random.Next(odd.Length)] : 10 * random.NextSingle() - 5;
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            rule.Predict(signs, logRatios);
            Assert.True(trial == 0 || before == GC.GetAllocatedBytesForCurrentThread());

            var levels = Array.ConvertAll(logRatios, ratio => Math.Exp(ratio));
            var bySeconds = Array.ConvertAll([0, 1, 2, 3, 6, 10, 20, 600], seconds =>
                Horizon.LevelFor(seconds, levels)
            );
            Assert.All(bySeconds, level => Assert.True(double.IsFinite(level)));
            Assert.Equal(bySeconds.Order(), bySeconds, (one, other) => Math.Abs(one / other - 1) < 1e-9);
        }
    }
}
