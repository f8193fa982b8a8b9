using TResq.Interlock;
using TResq.Plants.Description;
using TResq.Simulator.Modules;

namespace TResq.Contacts.Tests;

public sealed class SecondAddressTests
{
    private static readonly IoModule TwoPaths = Plants.Module() with { SecondAddress = "127.0.0.1:2" };

    [Fact]
    public async Task Stops_arrive_whichever_cable_is_pulled_and_the_lost_path_is_named()
    {
        using var module = new VirtualModule();
        using Cable first = new(module);
        using Cable second = new(module);
        using var live = Bank(first, second);
        await Soon.True(() => live.Scan() is not null && live.Spare() is { Failure: null });

        first.Pull();
        live.Bank.Order(Plants.Orders("m", 1, OrderKind.Hold, true, 0));
        await Soon.True(() =>
            module.Coil(0)
            && live.Scan()!.BySecondAddress
            && live.Spare() is { IsSecondAddress: false, Failure: not null }
        );

        first.Plug();
        await Soon.True(() => live.Spare() is { Failure: null });
        second.Pull();
        live.Bank.Order(Plants.Orders("m", 2, OrderKind.Hold, true, 1));
        await Soon.True(() =>
            module.Coil(1)
            && !live.Scan()!.BySecondAddress
            && live.Spare() is { IsSecondAddress: true, Failure: not null }
        );
    }

    [Fact]
    public async Task A_run_write_caught_in_a_pulled_cable_never_arrives_after_the_next_stop()
    {
        using var module = new VirtualModule();
        using Cable first = new(module);
        using Cable second = new(module);
        module.SetCoil(0, true);
        var released = false;
        module.CoilChanged += (coil, on) => released |= coil == 0 && !on;
        first.Pull();

        // Ordered before it connects, the run write is the first request on the first path.
        using var live = Bank(
            first,
            second,
            timeoutMilliseconds: 2000,
            Plants.Orders("m", 1, OrderKind.Release, false, 0)
        );
        await Soon.True(() => first.WritesOffered == 1);
        live.Bank.Order(Plants.Orders("m", 2, OrderKind.Hold, true, 0));
        await Soon.True(() => second.WritesDelivered > 0);
        first.Plug();
        await Soon.True(() => first.WritesLost + first.WritesDelivered > 0);

        Assert.Equal(1, first.WritesLost);
        Assert.False(released);
    }

    [Fact]
    public void An_unanswered_stop_moves_to_the_other_path_long_before_the_time_out()
    {
        var bench = new Bench(TwoPaths).Run(100);
        bench.CableOut = true;
        bench.Hold(0);

        Assert.False(bench.Run(45).Driver.OnSecondAddress);
        Assert.True(bench.Run(10).Driver.OnSecondAddress);
        bench.CableOut = false;
        Assert.True(bench.Run(5).Device.Coil(0));
    }

    [Fact]
    public void A_path_that_was_answering_is_tried_again_before_one_that_is_known_lost()
    {
        var bench = new Bench(TwoPaths).Run(100);
        bench.Driver.SpareIsLost = true;
        bench.CableOut = true;
        bench.Hold(0);

        Assert.False(bench.Run(600).Driver.OnSecondAddress);
        Assert.Equal(2, bench.Connections);
        Assert.True(bench.Run(600).Driver.OnSecondAddress);
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 1)]
    public void A_stop_gives_up_on_an_unanswered_poll_early_except_in_RTU(bool rtu, int connections)
    {
        var bench = new Bench(Plants.Module() with { Framing = rtu ? Framing.RtuOverTcp : Framing.Tcp }).Run(100);
        bench.Once(_ => []);
        bench.Run(110).Hold(0);

        Assert.Equal((!rtu, connections), (bench.Run(50).Device.Coil(0), bench.Connections));
        Assert.True(bench.Run(500).Device.Coil(0));
    }

    [Fact]
    public void A_stop_does_not_give_up_on_a_module_that_is_always_slow()
    {
        var bench = new Bench().Run(100);
        foreach (var stops in (bool[])[false, true])
        {
            var polls = bench.Sent.Count;
            bench.CableOut = true;
            while (bench.Run(1).Sent.Count == polls) { }

            bench.Hold(stops ? [0] : []);
            bench.Run(120).CableOut = false;
            bench.Run(10);
        }

        Assert.Equal((true, 1), (bench.Device.Coil(0), bench.Connections));
    }

    [Fact]
    public void A_stop_never_overtakes_a_run_write()
    {
        var bench = new Bench(TwoPaths).Run(100);
        bench.CableOut = true;
        bench.Order(OrderKind.Release, false, 0);
        bench.Hold(0);

        Assert.Equal(1, bench.Run(490).Connections);
        bench.Run(20).CableOut = false;
        Assert.Equal(["0500000000", "050000FF00"], bench.Run(100).Writes);
    }

    private static LiveBank Bank(
        Cable first,
        Cable second,
        int timeoutMilliseconds = 500,
        DeviceOrders? orders = null
    ) =>
        new(
            Plants.With(
                [
                    Plants.Module(address: first.Address) with
                    {
                        SecondAddress = second.Address,
                        TimeoutMilliseconds = timeoutMilliseconds,
                    },
                ],
                [0, 1]
            ),
            first: orders
        );
}
