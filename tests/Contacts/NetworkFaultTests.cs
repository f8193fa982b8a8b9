using TResq.Plants.Description;

namespace TResq.Contacts.Tests;

/// <summary>
/// Inputs 0 and 1 read closed and open, and coils 0 and 1 off and on: the replies have one shape, so a reply taken for
/// another shows.
/// </summary>
public sealed class NetworkFaultTests
{
    private static readonly ModuleProfile SameShape = new()
    {
        Name = "generic",
        Inputs = 2,
        Outputs = 2,
        InputTable = InputTable.Coils,
        CoilAddress = 16,
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_late_reply_ends_its_connection_and_later_reads_are_right(bool rtu)
    {
        var bench = Wired(rtu).Run(102);
        bench.CableOut = true;
        bench.Run(600).CableOut = false;

        AssertSound(bench);
        Assert.Equal(2, bench.Connections);
        Assert.Equal(["no reply in time to function 1 at address 0"], bench.Failures);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_old_reply_said_again_is_passed_over_whether_joined_or_apart(bool joined)
    {
        var bench = Wired();
        byte[]? old = null;
        bench.Network = reply =>
        {
            var before = old;
            old = reply;
            return before is null ? [reply]
                : joined
                    ?
                    [
                        [.. before, .. reply, .. before],
                    ]
                : [before, reply, reply];
        };

        AssertSound(bench);
        Assert.Empty(bench.Failures);
    }

    [Fact]
    public void In_RTU_a_second_copy_of_a_reply_is_not_taken_for_the_next()
    {
        var bench = Wired(rtu: true).Run(99);
        bench.Once(reply =>
            [
                [.. reply, .. reply],
            ]
        );
        bench.Run(50).Once(reply => [reply, reply]);

        AssertSound(bench);
        Assert.Equal(2, bench.Failures.Count());
    }

    [Fact]
    public void A_device_that_accepts_and_stays_silent_times_out_and_is_tried_again()
    {
        var bench = Wired();
        bench.Network = _ => [];

        Assert.Equal(3, bench.Run(1800).Failures.Count());
        Assert.Empty(bench.Scans);
    }

    [Theory]
    [InlineData(400, "no reply in time to function 1 at address 0")]
    [InlineData(9000, "no connection within 500 ms")]
    public void One_deadline_covers_connect_write_and_read(int connectMilliseconds, string reason)
    {
        var bench = Wired();
        bench.ConnectMilliseconds = connectMilliseconds;
        bench.Network = _ => [];

        Assert.Empty(bench.Run(500).Failures);
        Assert.Equal([reason], bench.Run(1).Failures);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_reply_may_be_split_at_any_offset(bool rtu)
    {
        var bench = Wired(rtu);
        var count = 0;
        bench.Network = reply => 1 + count++ % (reply.Length - 1) is var at ? [reply[..at], reply[at..]] : [];
        AssertSound(bench);
        bench.Network = reply => [.. reply.Chunk(1)];
        AssertSound(bench);

        Assert.Empty(bench.Failures);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(200)]
    [InlineData(255)]
    [InlineData(65_535)]
    public void A_wrong_length_costs_one_connection_and_no_waiting(int length)
    {
        var bench = Wired().Run(99);
        bench.Once(reply =>
            [
                [.. reply[..4], (byte)(length >> 8), (byte)length, .. reply[6..]],
            ]
        );

        Assert.Single(bench.Run(5).Failures);
        AssertSound(bench);
        Assert.Equal(2, bench.Connections);
    }

    [Fact]
    public void One_connection_lasts_across_the_wrap_of_the_transaction_id()
    {
        var bench = Wired(poll: 5).Run(170_000);

        AssertSound(bench);
        Assert.True(bench.Sent.Count > 66_000);
        Assert.Equal((1, 0), (bench.Connections, bench.Failures.Count()));
    }

    [Fact]
    public void Polling_goes_on_after_every_reboot()
    {
        var bench = Wired();
        for (var reboot = 0; reboot < 30; reboot++)
        {
            bench.Run(reboot).HangUp();
            bench.CableOut = true;
            bench.Run(97 * reboot).CableOut = false;
            AssertSound(bench.Run(700));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_device_that_closes_after_each_reply_is_no_fault_and_still_stops(bool rtu)
    {
        var bench = Wired(rtu);
        bench.Network = reply => [reply, []];
        AssertSound(bench);

        bench.Hold(0);
        Assert.True(bench.Run(10).Device.Coil(0));
        Assert.Empty(bench.Failures);
    }

    [Fact]
    public void A_stop_sent_into_a_connection_just_closed_still_lands()
    {
        var bench = Wired().Run(110);
        bench.Hold(0);
        bench.HangUp();
        bench.CableOut = true;
        bench.Run(1).CableOut = false;

        Assert.True(bench.Run(5).Device.Coil(0));
    }

    [Fact]
    public void A_device_that_accepts_and_closes_is_not_connected_and_is_not_hammered()
    {
        var bench = Wired();
        bench.Network = _ =>
            [
                [],
            ];

        Assert.Empty(bench.Run(1000).Scans);
        Assert.InRange(bench.Failures.Count(), 4, 7);
        bench.Network = reply => [reply];
        AssertSound(bench.Run(250));
    }

    [Fact]
    public void A_busy_module_is_unknown_and_never_quiet()
    {
        var bench = Wired();
        bench.Refuses = pdu => pdu == "0100000002" ? 6 : null;

        Assert.Empty(bench.Run(500).Scans);
        Assert.Equal("function 1 at address 0 was refused: exception 6, busy", bench.Failures.Last());
        bench.Refuses = _ => null;
        AssertSound(bench);
        Assert.Equal(1, bench.Connections);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_damage_to_the_framing_gives_a_wrong_scan_or_ends_the_polling(bool rtu)
    {
        var bench = Wired(rtu, poll: 5);
        var random = new Random(2011);
        byte[] Noise() =>
            [.. Enumerable.Range(0, random.Next(1, 400)).Select(_ => (byte)random.Next(random.Next(2) == 0 ? 4 : 256))];
        byte[] Damaged(byte[] reply)
        {
            // Modbus TCP has no checksum, so its data byte, the last, is left as it is.
            var at = random.Next(rtu ? reply.Length : reply.Length - 1);
            return random.Next(8) switch
            {
                0 => [.. reply[..at], (byte)(reply[at] ^ 1 << random.Next(8)), .. reply[(at + 1)..]],
                1 => reply[..at],
                2 => Noise(),
                3 => [.. Noise(), .. reply],
                4 => [.. reply, .. Noise()],
                _ => reply,
            };
        }

        bench.Network = reply => [.. Damaged(reply).Chunk(random.Next(1, 40))];
        bench.Run(300_000);

        Assert.True(bench.Failures.Count() > 500 && bench.Scans.Count() > 100);
        bench.Network = reply => [reply];
        AssertSound(bench.Run(700));
    }

    private static Bench Wired(bool rtu = false, int? poll = null)
    {
        var bench = new Bench(
            Plants.Module() with
            {
                Framing = rtu ? Framing.RtuOverTcp : Framing.Tcp,
                PollMilliseconds = poll,
            },
            [0, 1],
            inputs: 2,
            SameShape
        );
        bench.Device.SetInput(0, true);
        bench.Device.SetCoil(1, true);
        return bench;
    }

    private static void AssertSound(Bench bench)
    {
        var before = bench.Scans.Count();
        Assert.True(bench.Run(200).Scans.Count() >= before + 8);
        Assert.DoesNotContain(bench.Scans, scan => scan is not { Inputs: [true, false], Coils: [false, true] });
    }
}
