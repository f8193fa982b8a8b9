using TResq.Prediction.OnSite;

namespace TResq.Protection.Tests.OnSite;

public sealed class HeldLevelsTests
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.25)]
    [InlineData(3)]
    public void A_level_is_the_highest_of_all_packets_in_the_window(double packetSeconds)
    {
        var random = new Random(5);
        var held = new HeldLevels(1);
        var window = TimeSpan.FromSeconds(2);
        List<(TimeSpan At, double Gal)> packets = [];
        for (
            var now = TimeSpan.Zero;
            packets.Count < 1000;
            now += TimeSpan.FromSeconds(packetSeconds * 2 * random.NextDouble())
        )
        {
            packets.Add((now, Math.Exp(8 * random.NextDouble())));
            held.Add([packets[^1].Gal], now, now + window);

            double HighestWithin(TimeSpan span) =>
                packets.Where(packet => now - packet.At <= span).Max(packet => packet.Gal);
            Assert.InRange(
                held.At(0, now),
                HighestWithin(window),
                HighestWithin(window * 1.15 + TimeSpan.FromSeconds(2 * packetSeconds))
            );
        }

        Assert.Equal(0, held.At(0, packets[^1].At + window * 1.01));
    }
}
