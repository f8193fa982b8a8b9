using TResq.Interlock;

namespace TResq.Contacts.Tests;

public sealed class PaceTests
{
    [Fact]
    public void A_stop_with_a_wrong_echo_costs_one_connection_once_it_reads_back()
    {
        var bench = new Bench(coils: [0, 1], inputs: 1) { Network = WrongEcho }.Run(100);
        bench.Hold(0, 1);
        bench.Run(5000);

        Assert.Equal((2, 1), (bench.Connections, bench.Writes.Count()));
        Assert.True(bench.Scans.Last() is { Coils: [true, true], OrdersTaken: 1, Refused: null });
    }

    [Fact]
    public void Stops_that_are_garbled_and_not_carried_out_are_paced_reported_and_tried_for_ever()
    {
        var bench = new Bench(coils: [0, 1, 2, 5], inputs: 1) { Network = WrongEcho }.Run(100);
        bench.Device.RefusedCoils.UnionWith([0, 1, 2]);
        bench.Hold(0, 1, 2);
        var before = bench.Run(2000).Connections;
        bench.Reports.Clear();

        Assert.InRange(bench.Run(10_000).Connections - before, 15, 21);
        Assert.InRange(bench.Scans.Count(), 450, 520);
        Assert.Equal([0, 1, 2], bench.Scans.Last().Refused!.Coils.Order());

        bench.Hold(5);
        Assert.True(bench.Run(6).Device.Coil(5));

        bench.Device.RefusedCoils.Clear();
        Assert.True(bench.Run(2000).Scans.Last() is { Coils: [true, true, true, ..], Refused: null });
    }

    [Fact]
    public void A_heartbeat_with_a_wrong_echo_leaves_the_polls_running()
    {
        var bench = new Bench(inputs: 1) { Network = WrongEcho }.Run(100);
        for (var beat = 0; beat < 20; beat++)
        {
            bench.Order(OrderKind.Signal, beat % 2 == 0, 0);
            bench.Run(500);
        }

        Assert.Equal(21, bench.Connections);
        Assert.InRange(bench.Scans.Count(), 490, 540);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("127.0.0.2:1")]
    public void A_module_that_garbles_its_second_read_is_paced_but_a_new_stop_is_not(string? secondAddress)
    {
        for (var phase = 0; phase < 250; phase += 31)
        {
            var bench = new Bench(Plants.Module() with { SecondAddress = secondAddress }, inputs: 1)
            {
                Network = reply => [reply[7] == 1 ? [.. reply[..7], 3, .. reply[8..]] : reply],
            };
            Assert.InRange(bench.Run(2000 + phase).Connections, 8, 12);

            bench.Hold(0);
            Assert.True(bench.Run(6).Device.Coil(0));
            Assert.InRange(bench.Run(2000).Connections, 16, 22);
        }
    }

    [Fact]
    public void A_stop_is_offered_every_tenth_of_a_second_to_a_module_that_accepts_and_closes()
    {
        var bench = new Bench
        {
            Network = _ =>
                [
                    [],
                ],
        }.Run(2000);
        bench.Hold(0);

        Assert.InRange(bench.Run(1000).Writes.Count(), 9, 11);
    }

    // Every write is answered as if it had been to another address.
    private static byte[][] WrongEcho(byte[] reply) =>
        (reply[7] & 0x7F) is 5 or 15
            ?
            [
                [.. reply[..5], 6, reply[6], (byte)(reply[7] & 0x7F), 0x7F, 0, 0, 0],
            ]
            : [reply];
}
