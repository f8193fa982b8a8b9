using TResq.Prediction.Inputs;
using TResq.Seismometers.Streams;

namespace TResq.Seismometers.Tests.Streams;

public sealed class ChannelAssemblerTests
{
    private static readonly DateTimeOffset Origin = new(2026, 1, 2, 3, 4, 5, TimeSpan.Zero);
    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(0.3);

    private readonly List<SamplesHeard> _heard = [];
    private readonly List<int> _missing = [];
    private readonly ChannelAssembler _assembler;

    public ChannelAssemblerTests() => _assembler = new("north", Wait, Wait, _heard.Add, _missing.Add);

    private double[] North => [.. _heard.SelectMany(samples => samples.North.ToArray())];

    private double[] Up => [.. _heard.SelectMany(samples => samples.Up.ToArray())];

    [Fact]
    public void Samples_go_out_the_moment_that_the_third_channel_has_them()
    {
        Add(0, 0);
        Add(1, 0);
        Assert.Empty(_heard);

        Add(2, 0);

        Assert.Equal(Origin, Assert.Single(_heard).Start);
        Assert.Equal(Ramp(0, 25), Up);
        Assert.Null(_assembler.Due);
    }

    [Fact]
    public void Packets_of_any_length_repeated_overlapping_and_shuffled_give_each_sample_once()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var heard = new List<SamplesHeard>();
            var assembler = new ChannelAssembler("north", Wait, Wait, heard.Add, _missing.Add);
            List<(int Order, ChannelPacket Packet)> packets = [];
            for (var component = 0; component < 3; component++)
            {
                for (int at = 0, count; at < 1000; at += count)
                {
                    count = Math.Min(random.Next(20, 30), 1000 - at);
                    var from = at == 0 ? 0 : at - random.Next(4);
                    var packet = new ChannelPacket(
                        component,
                        Origin.AddSeconds(from / 100.0),
                        100,
                        Ramp(from, at + count - from),
                        TimeSpan.Zero
                    );
                    packets.AddRange(
                        Enumerable.Range(0, random.Next(1, 3)).Select(_ => (at == 0 ? 0 : at + random.Next(80), packet))
                    );
                }
            }

            packets.OrderBy(entry => entry.Order).ToList().ForEach(entry => assembler.Add(entry.Packet));

            Assert.Equal(Ramp(0, 1000), heard.SelectMany(samples => samples.North.ToArray()));
            Assert.Equal(Ramp(0, 1000), heard.SelectMany(samples => samples.East.ToArray()));
            Assert.Equal(Ramp(0, 1000), heard.SelectMany(samples => samples.Up.ToArray()));
        }
    }

    [Fact]
    public void A_dead_channel_is_waited_for_once_and_is_taken_again_when_it_returns()
    {
        AddAll(0);
        Add(0, 1);
        Add(1, 1);
        Assert.Single(_heard);

        _assembler.Release(TimeSpan.FromSeconds(0.25) + Wait);
        Assert.Equal([2], _missing);
        Add(0, 2);
        Add(1, 2);
        Assert.Equal(Ramp(0, 75), North);
        Assert.All(Up[25..], sample => Assert.True(double.IsNaN(sample)));

        AddAll(3);
        AddAll(4);
        Assert.Equal(Ramp(100, 25), Up[100..]);
    }

    [Fact]
    public void A_channel_that_is_always_late_does_not_hold_the_others_back()
    {
        for (var n = 0; n < 20; n++)
        {
            Add(0, n);
            Add(1, n);
            Add(2, n - 4, arrivedWith: n);
        }

        Assert.Equal(Ramp(0, 500), North.Where(double.IsFinite));
    }

    [Fact]
    public void A_gap_stays_a_gap_and_a_burst_of_its_packets_afterwards_is_dropped()
    {
        AddAll(0);
        AddAll(3);
        _assembler.Release(_assembler.Due!.Value);
        AddAll(1, arrivedWith: 5);
        AddAll(2, arrivedWith: 5);
        AddAll(4, arrivedWith: 5);

        Assert.Equal([0, 0.75, 1], _heard.Select(samples => (samples.Start - Origin).TotalSeconds));
        Assert.Empty(_missing);
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(1)]
    [InlineData(0.02)]
    [InlineData(-1)]
    [InlineData(-3600)]
    public void A_clock_that_jumps_is_followed_and_no_sample_is_lost(double seconds)
    {
        for (var n = 0; n < 20; n++)
        {
            AddAll(n, clockSeconds: n < 10 ? 0 : seconds);
        }

        Assert.Equal(Ramp(0, 500), North);
        Assert.Equal(Ramp(0, 500), Up);
        Assert.Equal(4.75 + seconds, (_heard[^1].Start - Origin).TotalSeconds, 4);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(-0.001)]
    public void A_clock_that_drifts_is_followed_without_a_wait(double secondsEachPacket)
    {
        for (var n = 0; n < 200; n++)
        {
            AddAll(n, clockSeconds: n * secondsEachPacket);
            Assert.Equal(n + 1, _heard.Count);
        }

        Assert.Equal(Ramp(0, 5000), Up);
        Assert.Equal(199 * (0.25 + secondsEachPacket), (_heard[^1].Start - Origin).TotalSeconds, 4);
    }

    [Theory]
    [InlineData(86_400)]
    [InlineData(-86_400)]
    public void One_stray_stamp_disturbs_nothing(double seconds)
    {
        AddAll(0);
        Add(2, 0, clockSeconds: seconds);
        _assembler.Release(TimeSpan.FromSeconds(1));
        AddAll(1, arrivedWith: 4);

        Assert.Equal(Ramp(0, 50), Up);
    }

    [Fact]
    public void A_new_rate_is_followed()
    {
        AddAll(0);
        for (var n = 3; n < 9; n++)
        {
            _assembler.Add(
                new(
                    n % 3,
                    Origin.AddSeconds(n / 3 * 0.25),
                    200,
                    Ramp(n / 3 * 50, 50),
                    TimeSpan.FromSeconds(n / 3 * 0.25)
                )
            );
        }

        Assert.Equal([100, 200, 200], _heard.Select(samples => samples.RateHz));
    }

    [Fact]
    public void A_flood_on_one_channel_is_not_hoarded()
    {
        for (var n = 0; n < 1000; n++)
        {
            Add(0, n, arrivedWith: 0);
        }

        Assert.True(_heard.Count > 1000 - ChannelAssembler.MostWaitingPackets);
    }

    private static double[] Ramp(int from, int count) =>
        [.. Enumerable.Range(from, count).Select(sample => (double)sample)];

    private void Add(int component, int number, double clockSeconds = 0, int? arrivedWith = null) =>
        _assembler.Add(
            new(
                component,
                Origin.AddSeconds(number * 0.25 + clockSeconds),
                100,
                Ramp(number * 25, 25),
                TimeSpan.FromSeconds((arrivedWith ?? number) * 0.25)
            )
        );

    private void AddAll(int number, double clockSeconds = 0, int? arrivedWith = null)
    {
        for (var component = 0; component < 3; component++)
        {
            Add(component, number, clockSeconds, arrivedWith);
        }
    }
}
