using System.Net;
using System.Net.Sockets;
using TResq.Analysis.Replaying;
using TResq.Plants.Description;
using TResq.Seismology;
using TResq.Seismometers.Records;
using TResq.Simulator.Sensors;
using TResq.Storage.Waveforms;

namespace TResq.Server.Tests.Hosting;

public sealed class StreamedRecordTests
{
    private const int Packet = 25;

    [Fact]
    public async Task A_real_record_over_udp_stops_the_same_equipment_in_the_packet_that_replay_names_and_is_stored()
    {
        var motion = RecordFile
            .Read(
                Directory
                    .EnumerateFiles(SharedRecords.Folder(), "*2102132308.NS", SearchOption.AllDirectories)
                    .Order()
                    .First()
            )
            .Motion;
        await using var works = new ServedPlant();
        var address = FreeUdpAddress();
        works.Plant = works.Plant with
        {
            Method = Method.Adaptive,
            Seismometers =
            [
                new()
                {
                    Name = "shake",
                    Stream = new()
                    {
                        Protocol = StreamProtocol.RaspberryShake,
                        Listen = address.ToString(),
                        CountsPerGal = 3845,
                        SilenceSeconds = 600,
                    },
                },
            ],
            Floors = [works.Plant.Floors[0] with { Oscillator = new() { Period = 0.3 } }],
            Equipment = [.. Enumerable.Range(0, 8).Select(i => ServedPlant.Tool($"tool-{i}", 5 * Math.Pow(3, i), i))],
        };
        var expected = Replay.OfRecord(works.Plant, motion);
        Assert.InRange(expected.Count, 2, 7);
        await works.StartAsync();

        using var shake = new VirtualShake(address);
        var start = DateTimeOffset.UtcNow;
        var sent = 0;
        var store = new WaveformStore(works.Folder.File("data"));
        async Task SendUpToAsync(int packets)
        {
            for (; sent < packets; sent++)
            {
                var part = new Range(sent * Packet, (sent + 1) * Packet);
                shake.Send(
                    start.AddSeconds(sent * Packet / motion.RateHz),
                    motion.RateHz,
                    motion.North.AsSpan(part),
                    motion.East.AsSpan(part),
                    motion.Up.AsSpan(part)
                );
                await Task.Delay(3, TestContext.Current.CancellationToken);
            }
        }

        foreach (var stop in expected)
        {
            var packet = (int)Math.Round(stop.Seconds * motion.RateHz) / Packet;
            var coil = works.Plant.Equipment.Single(equipment => equipment.Name == stop.Equipment).Outputs[0].Coil;
            if (sent < packet)
            {
                await SendUpToAsync(packet);
                await SnapshotsPassAsync(works);
                Assert.DoesNotContain(stop.Equipment, await works.StoppedAsync());
            }

            await SendUpToAsync(packet + 1);
            await Soon.True(() => works.Relays.Coil(coil));
        }

        await SendUpToAsync(motion.Length / Packet);
        await SnapshotsPassAsync(works);
        Assert.Equal(expected.Select(stop => stop.Equipment).Order(), await works.StoppedAsync());

        await works.StopAsync();
        Motion stored = store.Read(store.List().Single().Name)!.Motions().Single().Motion;
        Assert.Equal(motion.North.Max() - motion.North.Min(), stored.North.Max() - stored.North.Min(), 0.01);
    }

    private static async Task SnapshotsPassAsync(ServedPlant works)
    {
        var until = works.Server.Live.Snapshot.At.AddSeconds(0.15);
        await Soon.True(() => works.Server.Live.Snapshot.At > until);
    }

    internal static IPEndPoint FreeUdpAddress()
    {
        using var probe = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        return (IPEndPoint)probe.Client.LocalEndPoint!;
    }
}
