using System.Collections.Concurrent;
using TResq.Plants;
using TResq.Plants.Reading;
using TResq.Prediction.Inputs;
using TResq.Storage.Waveforms;

namespace TResq.Storage.Tests;

public sealed class WaveformTests : IDisposable
{
    private static readonly DateTimeOffset Zero = new(2026, 3, 11, 14, 46, 0, TimeSpan.FromHours(9));

    private readonly ScratchFolder _folder = new();
    private readonly ConcurrentQueue<Text?> _troubles = new();

    private WaveformStore Store => new(_folder.Path);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task An_earthquake_reads_back_exactly_from_thirty_seconds_before_it_to_its_end()
    {
        const string Id = "../地震:1\0";
        await Record(recorder =>
        {
            Hear(recorder, 0, 100, "north", "南");
            recorder.Begin(Id, At(100));
            Hear(recorder, 100, 110, "north", "南");
            recorder.Begin(Id, At(110));
            recorder.End(Id);
            Hear(recorder, 110, 120, "north", "南");
        });

        var recording = Only();
        var expected = Enumerable
            .Range(70, 40)
            .SelectMany(second => new[] { Packet("north", second), Packet("南", second) })
            .ToList();
        Assert.Equal(
            (Id, At(100), Ending.Complete),
            (recording.Earthquake.EarthquakeId, recording.Earthquake.At, recording.Ending)
        );
        Assert.Equal(expected.Select(Describe), recording.Packets.Select(Describe));
        Assert.Equal(
            [("north", Packet("", 70).Samples.Start, 4000), ("南", Packet("", 70).Samples.Start, 4000)],
            recording.Motions().Select(m => (m.Seismometer, m.Start, m.Motion.Length))
        );
        Assert.Empty(_troubles);
    }

    [Fact]
    public async Task A_recording_under_way_is_already_on_disk()
    {
        await using (var recorder = new WaveformRecorder(Store, _troubles.Enqueue))
        {
            recorder.Begin("a", At(0));
            Hear(recorder, 0, 3, "north");
            await Soon.True(() => Store.List().Count == 1 && Only().Packets.Count == 3);
            Assert.Equal(Ending.Unfinished, Only().Ending);
        }

        Assert.Equal(Ending.ServerStopped, Only().Ending);
    }

    [Fact]
    public async Task A_file_cut_or_damaged_anywhere_gives_the_packets_before_that_and_no_wrong_one()
    {
        await Record(recorder => Quake(recorder, "a", 0, 4));
        var name = Only().Earthquake.Name;
        var path = Path.Combine(Store.Folder, name);
        var whole = Only().Packets.Select(Describe).ToList();
        var bytes = File.ReadAllBytes(path);
        for (var at = 40; at < bytes.Length; at += 97)
        {
            foreach (
                var broken in new byte[][]
                {
                    bytes[..at],
                    [.. bytes[..at], (byte)~bytes[at], .. bytes[(at + 1)..]],
                    [.. bytes[..at], .. new byte[4096]],
                }
            )
            {
                File.WriteAllBytes(path, broken);
                var recording = Store.Read(name)!;
                Assert.Equal(Ending.Unfinished, recording.Ending);
                Assert.Equal(whole.Take(recording.Packets.Count), recording.Packets.Select(Describe));
                Assert.InRange(recording.Packets.Count, 4 * at / bytes.Length - 1, 4);
            }
        }
    }

    [Fact]
    public async Task A_later_format_is_refused_by_name_and_a_path_reads_nothing()
    {
        await Record(recorder => Quake(recorder, "a", 0, 1));
        var name = Only().Earthquake.Name;
        var bytes = File.ReadAllBytes(Path.Combine(Store.Folder, name));
        File.WriteAllBytes(_folder.File("outside.wave"), bytes);
        bytes[8] = 2;
        File.WriteAllBytes(Path.Combine(Store.Folder, name), bytes);

        Assert.Contains("format 2", Assert.Throws<BadInputException>(() => Store.Read(name)).Message);
        Assert.Null(Store.Read("../outside.wave"));
        Assert.Empty(Store.List());
    }

    [Fact]
    public async Task A_recording_that_is_never_ended_stops_after_ten_minutes()
    {
        await Record(recorder =>
        {
            recorder.Begin("a", At(0));
            Hear(recorder, 0, 700, "north");
        });

        Assert.Equal((At(600), Ending.LimitReached), (Only().Packets[^1].ArrivedAt, Only().Ending));
    }

    [Theory]
    [InlineData(3, 100, "e d c")]
    [InlineData(100, 1, "e d")]
    public async Task The_oldest_go_past_either_limit(int mostEarthquakes, int mostMegabytes, string kept)
    {
        await Record(recorder =>
        {
            recorder.Keep(mostEarthquakes, mostMegabytes);
            foreach (var (index, id) in "abcde".Index())
            {
                Quake(recorder, $"{id}", 1000 * index, 170);
            }
        });

        Assert.Equal(kept.Split(' '), Store.List().Select(earthquake => earthquake.EarthquakeId));
    }

    [Fact]
    public async Task Earthquakes_at_the_same_moment_each_have_their_file_and_one_without_packets_has_none()
    {
        await Record(recorder =>
        {
            Quake(recorder, "silent", 0, 0);
            recorder.Begin("a", At(0));
            Quake(recorder, "b", 0, 2);
            Hear(recorder, 2, 5, "north");
        });

        Assert.Equal(
            [("b", 2), ("a", 5)],
            Store.List().Select(e => (e.EarthquakeId, Store.Read(e.Name)!.Packets.Count))
        );
    }

    [Fact]
    public async Task A_disk_that_refuses_is_a_trouble_until_an_earthquake_is_stored_again()
    {
        File.WriteAllText(Store.Folder, "in the way");
        await using var recorder = new WaveformRecorder(Store, _troubles.Enqueue);

        Quake(recorder, "a", 0, 2);
        await Soon.True(() => !_troubles.IsEmpty);
        File.Delete(Store.Folder);
        Quake(recorder, "b", 100, 2);
        await Soon.True(() => _troubles.Last() is null);

        Assert.Contains("could not be stored", _troubles.First()!.En);
        Assert.Equal("b", Only().Earthquake.EarthquakeId);
    }

    [Fact]
    public async Task A_hung_writer_blocks_no_caller_and_the_loss_is_told()
    {
        using var hung = new ManualResetEventSlim();
        File.WriteAllText(Store.Folder, "in the way");
        var big = new double[100_000];
        await using (var recorder = new WaveformRecorder(Store, trouble =>
            {
                _troubles.Enqueue(trouble);
                hung.Wait(Soon.Limit);
            }))
        {
            Quake(recorder, "a", 0, 1);
            await Soon.True(() => !_troubles.IsEmpty);
            File.Delete(Store.Folder);
            recorder.Begin("b", At(100));
            for (var i = 0; i < 100; i++)
            {
                recorder.Hear(At(100), new("north", At(100), 100, big, big, big));
            }

            recorder.End("b");
            hung.Set();
            await Soon.True(() => Store.List().Count == 1 && Only().Ending != Ending.Unfinished);
        }

        Assert.Equal((Ending.PacketsLost, 13), (Only().Ending, Only().Packets.Count));
        Assert.Contains(_troubles, trouble => trouble?.En.Contains("being lost") == true);
    }

    [Fact]
    public void Joining_leaves_a_gap_unknown_drops_a_repeat_and_bridges_a_clock_jump()
    {
        var jumped = Packet("north", 4) with { Samples = Packet("north", 4).Samples with { Start = At(-86_400) } };

        var north = StoredMotion
            .Join([Packet("north", 0), Packet("north", 1), Packet("north", 1), Packet("north", 3), jumped])
            .Motion.North;

        double[] Second(int second) => Packet("north", second).Samples.North.ToArray();
        Assert.Equal(
            [.. Second(0), .. Second(1), .. Enumerable.Repeat(double.NaN, 100), .. Second(3), .. Second(4)],
            north
        );
    }

    private static DateTimeOffset At(double seconds) => Zero.AddSeconds(seconds);

    private static HeardPacket Packet(string seismometer, int second)
    {
        var random = new Random(second);
        double[] Channel() => [.. Enumerable.Range(0, 100).Select(_ => 980 + random.NextDouble())];
        return new(
            At(second),
            new SamplesHeard(
                seismometer,
                At(second - 1.0000001),
                100,
                Channel(),
                Channel(),
                Channel().Select((gal, i) => i == 7 ? double.NaN : gal).ToArray()
            )
        );
    }

    private static string Describe(HeardPacket packet) =>
        $"{packet.ArrivedAt:O} {packet.Samples.Seismometer} {packet.Samples.Start:O} {packet.Samples.RateHz} "
        + string.Join(' ', [.. packet.Samples.North.Span, .. packet.Samples.East.Span, .. packet.Samples.Up.Span]);

    private static void Hear(WaveformRecorder recorder, int from, int until, params string[] seismometers)
    {
        foreach (
            var packet in Enumerable
                .Range(from, until - from)
                .SelectMany(second => seismometers.Select(name => Packet(name, second)))
        )
        {
            recorder.Hear(packet.ArrivedAt, packet.Samples);
        }
    }

    private static void Quake(WaveformRecorder recorder, string id, int from, int seconds)
    {
        recorder.Begin(id, At(from));
        Hear(recorder, from, from + seconds, "north");
        recorder.End(id);
    }

    private async Task Record(Action<WaveformRecorder> play)
    {
        await using var recorder = new WaveformRecorder(Store, _troubles.Enqueue);
        play(recorder);
    }

    private Recording Only() => Store.Read(Assert.Single(Store.List()).Name)!;
}
