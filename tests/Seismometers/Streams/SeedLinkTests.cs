using System.Net.Sockets;
using TResq.Plants.Description;
using TResq.Seismometers.Formats;
using TResq.Seismometers.Streams;
using TResq.Simulator.Sensors;
using static TResq.Seismometers.Tests.Streams.StreamRig;

namespace TResq.Seismometers.Tests.Streams;

public sealed class SeedLinkTests
{
    [Theory]
    [InlineData(3, "HELLO|STATION FAB1 XX|SELECT HNN.D|SELECT HNE.D|SELECT HNZ.D|DATA|END")]
    [InlineData(4, "HELLO|SLPROTO 4.0|STATION XX_FAB1|SELECT *_H_N_N|SELECT *_H_N_E|SELECT *_H_N_Z|DATA|END")]
    public async Task A_closed_connection_is_made_again_and_asks_for_no_backlog(int version, string opening)
    {
        await using var server = new VirtualSeedLink(version, "XX", "FAB1");
        await using var rig = await ConnectedAsync(server);
        server.Send(Origin, 100, 10, Level(1, 1000), Level(2, 1000), Level(3, 1000));
        await rig.SamplesAsync(1000);
        rig.Time.Advance(TimeSpan.FromSeconds(1));

        server.Disconnect();
        await Soon.True(() => server.Commands.Count(command => command == "END") == 2);
        server.Send(Origin, 100, 10, Level(1, 1100), Level(2, 1100), Level(3, 1100));

        Assert.Equal(Enumerable.Repeat((1.0, 2.0, 3.0), 1100), await rig.SamplesAsync(1100));
        Assert.Equal($"{opening}|{opening}", string.Join('|', server.Commands));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    public async Task A_server_that_answers_keep_alives_but_sends_no_data_is_dialled_again(int version)
    {
        await using var server = new VirtualSeedLink(version, "XX", "FAB1");
        await using var rig = await ConnectedAsync(server);

        await rig.RunUntilAsync(() =>
            server.Commands.Count(command => command == "END") >= 2 && server.Commands.Contains("INFO ID")
        );

        Assert.Contains("has no data", rig.Reasons[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_unchanged_stream_stays_connected_and_a_removed_one_is_closed()
    {
        await using var server = new VirtualSeedLink(4, "XX", "FAB1");
        await using var rig = await ConnectedAsync(server);

        await rig.ApplyAsync(Settings(server) with { ClipGal = 2000 });
        server.SendRecord(new byte[512]);
        server.Send(Origin, 100, 10, Level(1, 100), Level(2, 100), Level(3, 100));
        await rig.SamplesAsync(100);
        Assert.Single(server.Commands, "HELLO");
        Assert.Contains("unreadable", Assert.Single(rig.Reasons), StringComparison.Ordinal);

        await rig.ApplyAsync();
        await Soon.True(() => !server.IsStreaming);
    }

    [Theory]
    [InlineData(3, "SELECT HNN.D")]
    [InlineData(4, "SELECT *_H_N_N")]
    public async Task The_blank_location_is_taken_even_where_another_comes_first(int version, string selection)
    {
        await using var server = new VirtualSeedLink(version, "XX", "FAB1");
        await using var rig = new StreamRig();
        await rig.ApplyAsync(Settings(server) with { Location = "--" });
        await Soon.True(() => server.IsStreaming);

        server.Send(Origin, 100, 10, Level(1, 100), Level(2, 100), Level(3, 100));
        foreach (var channel in new[] { "HNN", "HNE", "HNZ" })
        {
            server.SendRecord(MiniSeed.Write(new Trace("XX", "FAB1", "", channel, Origin, 100, Level(70, 100))));
        }

        Assert.Equal(Enumerable.Repeat((7.0, 7.0, 7.0), 100), await rig.SamplesAsync(100));
        Assert.Contains(selection, server.Commands);
    }

    [Fact]
    public async Task A_refused_station_is_explained()
    {
        await using var server = new VirtualSeedLink(3, "XX", "OTHER");
        await using var rig = new StreamRig();

        await rig.ApplyAsync(Settings(server));

        await rig.ReasonAsync("answers \"STATION FAB1 XX\" with \"ERROR\"");
    }

    [Theory]
    [InlineData(3, "testdata-3channel-signal.mseed2")]
    [InlineData(4, "testdata-3channel-signal.mseed3")]
    [InlineData(3, "testdata-oneseries-mixedlengths-mixedorder.mseed2")]
    [InlineData(3, "reference-testdata-steim2-LE.mseed2")]
    public async Task Records_written_by_libmseed_are_framed_whatever_their_length(int version, string file)
    {
        await using var server = new VirtualSeedLink(version, "XX", "FAB1");
        using var client = new TcpClient();
        var stop = TestContext.Current.CancellationToken;
        await client.ConnectAsync(server.Address, stop);
        var session = new SeedLinkSession(client.GetStream());
        await session.OpenAsync(Settings(server), stop);
        await Soon.True(() => server.IsStreaming);

        Assert.NotEmpty(Records($"mseed/libmseed/{file}"));
        foreach (var (record, _) in Records($"mseed/libmseed/{file}"))
        {
            server.SendRecord(record);
            Assert.Equal(record, await session.ReadAsync(stop));
        }
    }

    [Fact]
    public async Task A_real_stations_records_arrive_aligned()
    {
        var records = Records("raspberry-shake/testdata.ms");
        var up = records.Select(record => record.Trace).Where(trace => trace.Channel == "ENZ").ToArray();
        await using var server = new VirtualSeedLink(3, up[0].Network, up[0].Station);
        await using var rig = new StreamRig();
        await rig.ApplyAsync(
            Settings(server) with
            {
                Station = $"{up[0].Network}.{up[0].Station}",
                Channels = ["ENN", "ENE", "ENZ"],
                CountsPerGal = 4,
            }
        );
        await Soon.True(() => server.IsStreaming);

        foreach (
            var (record, _) in records.OrderBy(record =>
                record.Trace.Start.AddSeconds(record.Trace.Counts.Length / record.Trace.RateHz)
            )
        )
        {
            server.SendRecord(record);
        }

        var samples = await rig.SamplesAsync(10_000);
        var skipped = (int)Math.Round((rig.Heard()[0].Start - up[0].Start).TotalSeconds * 100);
        Assert.Equal(
            up.SelectMany(trace => trace.Counts).Skip(skipped).Take(samples.Length),
            samples.Select(sample => sample.Up * 4)
        );
        Assert.DoesNotContain(samples, sample => double.IsNaN(sample.North + sample.East));
    }

    private static List<(byte[] Bytes, Trace Trace)> Records(string file)
    {
        var bytes = File.ReadAllBytes(Needs.SharedData($"formats/{file}"));
        List<(byte[], Trace)> records = [];
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            var trace = MiniSeed.Read(bytes.AsSpan(at), out length)!;
            records.Add((bytes[at..(at + length)], trace));
        }

        return records;
    }

    private static SeismometerStream Settings(VirtualSeedLink server) =>
        new()
        {
            Protocol = StreamProtocol.SeedLink,
            Connect = server.Address.ToString(),
            Station = "XX.FAB1",
            Channels = ["HNN", "HNE", "HNZ"],
            CountsPerGal = 10,
        };

    private static async Task<StreamRig> ConnectedAsync(VirtualSeedLink server)
    {
        var rig = new StreamRig();
        await rig.ApplyAsync(Settings(server));
        await Soon.True(() => server.IsStreaming);
        return rig;
    }
}
