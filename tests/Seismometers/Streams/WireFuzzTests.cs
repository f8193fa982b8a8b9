using TResq.Plants.Reading;
using TResq.Prediction.Inputs;
using TResq.Seismometers.Formats;
using TResq.Seismometers.Streams;

namespace TResq.Seismometers.Tests.Streams;

public sealed class WireFuzzTests
{
    private static readonly Trace Sound = new(
        "XX",
        "FAB1",
        "00",
        "0101",
        StreamRig.Origin,
        20,
        StreamRig.Level(1000, 20)
    );

    [Fact]
    public Task A_damaged_Shake_packet_is_read_or_refused() =>
        FuzzAsync("{'ENZ', 1767323045.678, 3580012, -3579870}"u8.ToArray(), bytes =>
            Task.FromResult(ShakeDatagram.Read(bytes, 100))
        );

    [Fact]
    public Task A_damaged_WIN_packet_is_read_or_refused()
    {
        var second = Win.WriteSecond([Sound]);
        return FuzzAsync([1, 1, 0xA0, 0, (byte)(second.Length + 2), .. second], bytes =>
            Task.FromResult(WinDatagram.Read(bytes))
        );
    }

    [Theory]
    [InlineData("534C303030303031")]
    [InlineData("534532440002000001000000000000000158")]
    public Task A_damaged_SeedLink_packet_is_read_or_refused(string header) =>
        FuzzAsync([.. Convert.FromHexString(header), .. MiniSeed.Write(Sound with { Channel = "HNZ" })], async bytes =>
        {
            if (await new SeedLinkSession(new MemoryStream(bytes)).ReadAsync(CancellationToken.None) is { } record)
            {
                MiniSeed.Read(record, out _);
            }
        });

    [Fact]
    public void Packets_at_any_time_and_rate_give_well_formed_samples()
    {
        var random = new Random(3);
        var heard = new List<SamplesHeard>();
        var assembler = new ChannelAssembler(
            "north",
            TimeSpan.FromSeconds(0.3),
            TimeSpan.FromSeconds(0.3),
            heard.Add,
            _ => { }
        );
        for (var n = 0; n < 10_000; n++)
        {
            var start = StreamRig.Origin.AddSeconds(
                n * 0.1 + (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-2, 4))
            );
            assembler.Add(
                new(
                    random.Next(3),
                    start,
                    random.Next(9) == 0 ? 200 : 100,
                    new double[random.Next(60)],
                    TimeSpan.FromSeconds(n * 0.1)
                )
            );
        }

        Assert.NotEmpty(heard);
        Assert.DoesNotContain(heard, samples =>
            samples.Up.IsEmpty || samples.North.Length != samples.Up.Length || samples.East.Length != samples.Up.Length
        );
    }

    private static async Task FuzzAsync(byte[] sound, Func<byte[], Task> read)
    {
        await read(sound);
        var random = new Random(1);
        var refused = 0;
        for (var n = 0; n < 2000; n++)
        {
            var bytes = sound[..(random.Next(5) == 0 ? random.Next(1, sound.Length) : sound.Length)];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                bytes[random.Next(Math.Min(bytes.Length, 100))] =
                    random.Next(2) == 0 ? (byte)random.Next(256) : sound[random.Next(sound.Length)];
            }

            try
            {
                await read(bytes);
            }
            catch (Exception error) when (error is BadInputException or EndOfStreamException)
            {
                Wording.AssertJapanese(SystemWords.Of(error).Ja);
                refused++;
            }
        }

        Assert.InRange(refused, 1, 1999);
    }
}
