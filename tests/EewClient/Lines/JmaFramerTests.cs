using System.Text;
using TResq.EewClient.Lines;
using TResq.EewClient.Lines.Jma;
using TResq.EewClient.Telegrams;

namespace TResq.EewClient.Tests.Lines;

public sealed class JmaFramerTests
{
    [Fact]
    public void Frames_come_out_whole_however_reads_split_or_join_them()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var payloads = Enumerable
                .Range(0, 8)
                .Select(_ => random.GetString("0123456789ANENchk", random.Next(1 << random.Next(18))))
                .ToArray();
            var largestRead = 1 << random.Next(18);

            Assert.Equal(
                payloads,
                Payloads([.. payloads.SelectMany(payload => LineBench.Frame("AN", payload))], () =>
                    random.Next(largestRead) + 1
                )
            );
        }
    }

    [Fact]
    public void A_frame_of_the_greatest_length_is_taken_and_one_byte_more_is_refused_by_its_header()
    {
        Assert.Equal(
            Telegram.MostBytes,
            Assert
                .Single(Payloads(LineBench.Frame("BI", new string('x', Telegram.MostBytes)), () => int.MaxValue))
                .Length
        );
        Assert.Throws<LineException>(() =>
            Payloads(Encoding.ASCII.GetBytes($"{Telegram.MostBytes + 1:00000000}BI"), () => 10)
        );
    }

    [Theory]
    [InlineData("-0000003AN")]
    [InlineData("+0000003AN")]
    [InlineData("       3AN")]
    [InlineData("0000003\0AN")]
    [InlineData("000000003A")]
    [InlineData("GET / HTTP")]
    public void A_header_that_is_not_eight_digits_and_two_letters_is_refused(string header) =>
        Assert.Contains(
            "eight digits",
            Assert.Throws<LineException>(() => Payloads(Encoding.ASCII.GetBytes(header), () => 10)).Message
        );

    [Fact]
    public void The_acknowledgement_of_a_short_frame_has_the_length_that_it_announces() =>
        Assert.Equal(
            "00000033ENACK00000002aNhi                  "u8.ToArray(),
            new JmaFrame("00000002aNhi"u8).Acknowledgement()
        );

    private static List<string> Payloads(ReadOnlySpan<byte> stream, Func<int> readBytes)
    {
        var framer = new JmaFramer();
        var payloads = new List<string>();
        while (!stream.IsEmpty)
        {
            var space = framer.Space();
            var count = Math.Min(readBytes(), Math.Min(space.Length, stream.Length));
            Assert.NotEqual(0, count);
            stream[..count].CopyTo(space);
            stream = stream[count..];
            framer.Advance(count);
            while (framer.TryTake(out var frame))
            {
                payloads.Add(Encoding.ASCII.GetString(frame.Payload));
            }
        }

        return payloads;
    }
}
