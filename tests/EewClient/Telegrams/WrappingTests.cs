using System.Text;
using TResq.Plants.Reading;
using static TResq.EewClient.Tests.Telegrams.Made;
using Telegram = TResq.EewClient.Telegrams.Telegram;

namespace TResq.EewClient.Tests.Telegrams;

public sealed class WrappingTests
{
    [Theory]
    [MemberData(nameof(ReportTests.EveryFormat), MemberType = typeof(ReportTests))]
    public void A_file_reads_the_same_however_it_was_saved(string format)
    {
        var text = Formats[format].ReplaceLineEndings("\r\n");
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, SavedText.ShiftJis];
        Assert.All(encodings, encoding =>
        {
            Assert.Equal(Report, Telegram.Read(encoding.GetBytes(text)).Core());
            Assert.Equal(
                Report,
                Telegram.Read([.. encoding.Preamble, .. encoding.GetBytes($"\r\n{text}\r\n\u001A")]).Core()
            );
        });
    }

    [Theory]
    [InlineData("code")]
    [InlineData("timeline")]
    public void Full_width_digits_under_a_title_read_as_plain_ones(string format)
    {
        var text =
            "緊急地震速報 <控え>\n"
            + string.Concat(
                Formats[format]
                    .Select(c =>
                        char.IsAsciiDigit(c) ? (char)(c - '0' + '０')
                        : c == ' ' ? '\u3000'
                        : c
                    )
            );
        Assert.Equal(Report, Read(text).Core());
    }

    [Theory]
    [InlineData(Code)]
    [InlineData(Xml)]
    public void A_BCH_a_heading_and_compression_are_taken_off(string text)
    {
        byte[] plain = [.. Bytes(text), 0x0A, 0x03];
        byte[] heading =
        [
            0x01,
            .. SavedText.ShiftJis.GetBytes("\nTKCC 00001  ADTK 31150004\n\nﾅｳｷﾔｽﾄ3 ｷｼﾖｳ\n\u0002\n\u0002\n"),
        ];
        byte[][] payloads =
        [
            [.. heading, .. plain],
            BehindBch(plain),
            BehindBch(Gzip(plain)),
            BehindBch(Zip(plain)),
            Gzip(plain),
        ];
        Assert.All(payloads, payload => Assert.Equal(Report, Telegram.Read(payload).Core()));
    }

    [Fact]
    public void A_timeline_whose_whole_numbers_gained_a_point_reads_the_same() =>
        Assert.Equal(Report, Read(Changed("timeline", "5959\t7\t", "5959.0\t7.0\t")).Core());

    [Fact]
    public void A_frame_may_carry_JSON_or_plain_text()
    {
        Assert.Equal(Report, Read(Frame(Zip(Bytes(Body)))).Core());
        Assert.Equal(
            Report,
            Read($$"""{"head":{},"encoding":"utf-8","body":"{{Code.ReplaceLineEndings("\\n")}}"}""").Core()
        );
    }
}
