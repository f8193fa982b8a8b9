using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using System.Text;
using TResq.Plants.Description;
using TResq.Seismometers.Formats;
using TResq.Seismometers.Streams;
using TResq.Simulator.Sensors;
using static TResq.Seismometers.Tests.Streams.StreamRig;

namespace TResq.Seismometers.Tests.Streams;

public sealed class UdpStreamTests : IAsyncDisposable
{
    private static readonly SeismometerStream Shake = new()
    {
        Protocol = StreamProtocol.RaspberryShake,
        Listen = "127.0.0.1:0",
        CountsPerGal = 1,
    };
    private static readonly SeismometerStream Logger = Shake with
    {
        Protocol = StreamProtocol.Win,
        Channels = ["0101", "0102", "010a"],
    };

    private readonly StreamRig _rig = new();
    private readonly UdpClient _sender = new(new IPEndPoint(IPAddress.Loopback, 0));

    private IPEndPoint Port => _rig.Streams.ListeningOn("s0")!;

    [Fact]
    public async Task The_makers_capture_of_a_Raspberry_Shake_arrives_whole_and_without_its_geophone()
    {
        var lines = File.ReadLines(Needs.SharedData("formats/raspberry-shake/testdata"))
            .Where(line => line.StartsWith('{'))
            .ToArray();
        await _rig.ApplyAsync(Shake with { CountsPerGal = 3845 });

        foreach (var (n, quarter) in lines.Chunk(4).Index())
        {
            Array.ForEach(quarter, Send);
            if (n % 20 == 0)
            {
                await _rig.SamplesAsync(25 * n);
            }
        }

        var samples = await _rig.SamplesAsync(11_000);
        Assert.Equal((-330_489 / 3845.0, -244_503 / 3845.0, 3_579_629 / 3845.0), samples[0]);
        Assert.Equal((-330_904 / 3845.0, 3_580_760 / 3845.0), (samples[^1].North, samples[^1].Up));
        Assert.Equal(DateTimeOffset.FromUnixTimeMilliseconds(1_580_372_810_003), _rig.Heard()[0].Start);
        Assert.Empty(_rig.Reasons);
    }

    [Fact]
    public async Task Each_channel_is_scaled_by_its_own_gain()
    {
        await _rig.ApplyAsync(Shake with { CountsPerGal = 1000, ChannelGains = [1, 2, 1] });
        using var shake = new VirtualShake(Port, 1000);

        shake.Send(Origin, 100, Level(1, 100), Level(2, 100), Level(3, 100));

        var (north, east, up) = (await _rig.SamplesAsync(100))[99];
        Assert.Equal((VirtualShake.NorthOffsetGal + 1, (VirtualShake.EastOffsetGal + 2) / 2), (north, east));
        Assert.Equal(VirtualShake.GravityGal + 3, up, 3);
    }

    [Fact]
    public async Task A_sender_that_is_not_allowed_is_named_once_and_not_heard()
    {
        await _rig.ApplyAsync(Shake with { AllowFrom = ["127.0.0.2"] });
        using var shake = new VirtualShake(Port);

        shake.Send(Origin, 100, Level(1, 100), Level(2, 100), Level(3, 100));

        await _rig.ReasonAsync("127.0.0.1 are refused");
        Assert.Single(_rig.Reasons);
        Assert.Empty(_rig.Heard());
    }

    [Fact]
    public async Task An_unreadable_packet_and_a_missing_channel_are_named_and_the_rest_goes_on()
    {
        await _rig.ApplyAsync(Shake);
        Send("{'ENN', 1767323045.000, 1, 2}");
        Send("{'ENE', 1767323045.000, 3, 4}");
        Send("{'ENZ', 1767323045.000, 5, NaN}");
        await _rig.ReasonAsync("unreadable");

        _rig.Time.Advance(TimeSpan.FromSeconds(0.3));

        Assert.Equal([(1, 3, double.NaN), (2, 4, double.NaN)], await _rig.SamplesAsync(2));
        await _rig.ReasonAsync("ENZ is missing");
    }

    [Fact]
    public async Task A_sensitivity_that_makes_gravity_thousands_of_g_is_explained()
    {
        await _rig.ApplyAsync(Shake);

        Send("{'ENZ', 1767323045.000, 3579629}");

        await _rig.ReasonAsync("check countsPerGal");
    }

    [Fact]
    public async Task A_sensor_with_no_accelerometer_is_explained()
    {
        await _rig.ApplyAsync(Shake);
        _rig.Time.Advance(TimeSpan.FromSeconds(1));

        Send("{'EHZ', 1767323045.000, 1, 2}");

        await _rig.ReasonAsync("EHZ arrives, but none of the channels ENN, ENE, ENZ");
    }

    [Fact]
    public async Task A_port_in_use_is_explained_and_taken_once_it_is_free()
    {
        using var holder = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        await _rig.ApplyAsync(Shake with { Listen = holder.Client.LocalEndPoint!.ToString() });
        Assert.StartsWith("cannot listen on 127.0.0.1:", Assert.Single(_rig.Reasons), StringComparison.Ordinal);

        holder.Close();

        await _rig.RunUntilAsync(() => _rig.Streams.ListeningOn("s0") is not null);
    }

    [Fact]
    public async Task A_second_WIN_seismometer_joins_a_port_without_closing_it()
    {
        await _rig.ApplyAsync(Logger);
        using var first = new VirtualWinLogger(Port, 1, Logger.Channels!);
        using var second = new VirtualWinLogger(Port, 1, ["0201", "0202", "0203"]);
        await _rig.ApplyAsync(Logger, Logger with { Channels = ["0201", "0202", "0203"], UtcOffsetHours = 0 });

        first.Send(Origin, 100, Level(1, 200), Level(2, 200), Level(3, 200));
        second.Send(Origin, 200, Level(4, 200), Level(5, 200), Level(6, 200));

        Assert.All(await _rig.SamplesAsync(200), sample => Assert.Equal((1, 2, 3), sample));
        Assert.All(await _rig.SamplesAsync(200, "s1"), sample => Assert.Equal((4, 5, 6), sample));
        Assert.Equal((Origin, Origin.AddHours(9)), (_rig.Heard()[0].Start, _rig.Heard("s1")[0].Start));
    }

    [Fact]
    public async Task The_seconds_of_a_real_WIN_file_arrive_as_the_file_has_them()
    {
        var file = File.ReadAllBytes(Needs.SharedData("formats/win/1070533011_1701260003.win"));
        List<byte[]> seconds = [];
        for (int at = 0, length; at < file.Length && seconds.Count < 20; at += length)
        {
            length = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at));
            seconds.Add(file[(at + 4)..(at + length)]);
        }

        string[] channels = [.. Win.ReadSecond(seconds[0]).Take(3).Select(trace => trace.Channel)];
        double[] up = [.. seconds.SelectMany(second => Win.ReadSecond(second)[2].Counts)];
        await _rig.ApplyAsync(Logger with { Channels = channels });
        using var logger = new VirtualWinLogger(Port, 1, channels);

        seconds.ForEach(second => logger.SendSecond(second));

        Assert.Equal(up, (await _rig.SamplesAsync(up.Length)).Select(sample => sample.Up));
    }

    [Theory]
    [InlineData("0707A0001426010212040501011005000003E801FE0300")]
    [InlineData("070726010212040501011005000003E801FE0300")]
    public void Both_styles_of_WIN_packet_are_read(string hex)
    {
        var trace = Assert.Single(WinDatagram.Read(Convert.FromHexString(hex)));

        Assert.Equal(("0101", Origin), (trace.Channel, trace.Start));
        Assert.Equal([1000, 1001, 999, 1002, 1002], trace.Counts);
    }

    public ValueTask DisposeAsync()
    {
        _sender.Dispose();
        return _rig.DisposeAsync();
    }

    private void Send(string datagram) => _sender.Send(Encoding.ASCII.GetBytes(datagram), Port);
}
