using Microsoft.Extensions.Time.Testing;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Seismometers.Streams;

namespace TResq.Seismometers.Tests.Streams;

public sealed class SensorFeedTests
{
    [Fact]
    public void An_error_while_overdue_samples_are_released_is_a_fault_and_does_not_leave_the_timer()
    {
        var time = new FakeTimeProvider();
        var failures = new List<StreamFailed>();
        var settings = new SeismometerStream { Protocol = StreamProtocol.RaspberryShake, CountsPerGal = 1 };
        using var feed = new SensorFeed(
            "north",
            settings,
            input => failures.Add(input as StreamFailed ?? throw new InvalidOperationException("A bug.")),
            time
        );
        feed.Hear(ShakeDatagram.Read("{'ENN', 1767323045.000, 1, 2, 3, 4}"u8, 100));

        time.Advance(TimeSpan.FromSeconds(1));

        Assert.Contains("A bug.", Assert.Single(failures).Reason.En);
    }
}
