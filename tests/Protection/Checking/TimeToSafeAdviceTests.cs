using TResq.Plants.Checking;
using TResq.Plants.Description;

namespace TResq.Protection.Tests.Checking;

public sealed class TimeToSafeAdviceTests
{
    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void Only_the_published_method_is_told_once_that_it_does_not_wait(bool published, int warnings)
    {
        var plant = Rig.Works with
        {
            Method = published ? Method.Published : Method.Adaptive,
            Equipment = [.. Rig.Works.Equipment.Select(tool => tool with { SecondsToSafe = 3 })],
        };

        Assert.Equal(
            warnings,
            PlantAdvice
                .Warnings(plant)
                .Count(warning => warning.Place.EndsWith("secondsToSafe", StringComparison.Ordinal))
        );
    }
}
