using TResq.EewClient.Telegrams;
using TResq.Plants.Reading;
using static TResq.EewClient.Tests.Telegrams.Made;

namespace TResq.EewClient.Tests.Telegrams;

public sealed class BadTelegramTests
{
    [Theory]
    [InlineData("group 3 of the code telegram is \"02\"", "code", "37 03 00", "37 03 02")]
    [InlineData("group 4 of the code telegram is \"310230000004\"", "code", "310101000004", "310230000004")]
    [InlineData("group 15 of the code telegram is \"7x\"", "code", " 72 ", " 7x ")]
    [InlineData("latitude is \"98.1\"", "code", "N381", "N981")]
    [InlineData("cut short", "code", "9999=", "")]
    [InlineData("another begins", "code", "9999=", Code)]
    [InlineData("telegram 2: it does not begin", "code", "9999=", "9999=\n3" + Code)]
    [InlineData("line 3: Control/Status is \"演習\"", "xml", "通常", "演習")]
    [InlineData("Control/Status is \"演 習\"", "xml", "通常", "演\n習")]
    [InlineData("Head/EventID is missing", "xml", "20301231235959", "")]
    [InlineData("line 8: Body/Earthquake/Hypocenter/Area/Coordinate", "xml", "+38.1", "38,1")]
    [InlineData("line 14: the XML is damaged", "xml", "</Report>", "")]
    [InlineData("DOCTYPE", "xml", "<Report ", "<!DOCTYPE Report [<!ENTITY m '7.2'>]><Report ")]
    [InlineData("root element is \"html\"", "xml", "Report ", "html ")]
    [InlineData("body.earthquake.magnitude.value is \"Infinity\"", "body", "7.2", "Infinity")]
    [InlineData("magnitude is \"72\"", "body", "7.2", "72")]
    [InlineData("reportDateTime", "body", "2031-01-01", "0001-01-01")]
    [InlineData("half of a character", "body", "通常", "\\ud800")]
    [InlineData("line 2: the JSON is damaged", "body", "\"serialNo\":", "\"serialNo\"")]
    [InlineData("base64", "frame", "H4sI", "!!!!")]
    [InlineData("format the column as text", "timeline", "20301231235959", "2.03012E+13")]
    [InlineData("line 2: lat is \"north\"", "timeline", "38.1", "north")]
    [InlineData("line 1: the timeline has no column magnitude", "timeline", "magnitude", "size")]
    public void A_mistake_is_named_with_its_place(string message, string format, params string[] change) =>
        Assert.Contains(message, Refusal(Bytes(Changed(format, change))), StringComparison.Ordinal);

    [Theory]
    [InlineData(" \r\n", "empty")]
    [InlineData("[]", "no report")]
    [InlineData("{\"type\":\"ping\"}", "a report from DMDATA")]
    [InlineData("Bad gateway", "not a code telegram")]
    public void What_is_no_telegram_is_refused(string text, string message) =>
        Assert.Contains(message, Refusal(Bytes(text)), StringComparison.Ordinal);

    [Fact]
    public void Reading_one_telegram_never_drops_a_second() =>
        Assert.Throws<BadInputException>(() => Read($"[{Body},{Body}]"));

    [Fact]
    public void Size_depth_count_and_unpacked_size_are_bounded()
    {
        var padded = Frame(Gzip(Bytes(Code + new string(' ', Envelope.MostUnpackedBytes / 2))));
        (byte[] Bytes, string Message)[] cases =
        [
            (new byte[Telegram.MostBytes + 1], "larger than the limit"),
            (Zip(new byte[Envelope.MostUnpackedBytes + 1]), "unpacks to more"),
            (Bytes($"[{padded},{padded}]"), "unpacks to more"),
            (Bytes(Frame(Bytes(Formats["frame"]))), "frame inside a frame"),
            (Bytes("<Report>" + string.Concat(Enumerable.Repeat("<a>", 100_000))), "nested deeper"),
            (Bytes(new string('[', 100_000)), "nested deeper"),
            (Bytes(string.Join('\n', Enumerable.Repeat(Code, Telegram.MostReports + 1))), "10,000 reports"),
        ];
        Assert.All(cases, each => Assert.Contains(each.Message, Refusal(each.Bytes), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Code)]
    [InlineData(Xml)]
    [InlineData(Body)]
    public void A_telegram_cut_anywhere_is_refused(string text)
    {
        var bytes = Bytes(text.TrimEnd('='));
        Assert.All(Enumerable.Range(0, bytes.Length), length => Refusal(bytes[..length]));
    }

    [Fact]
    public void Damaged_bytes_give_sound_reports_or_a_refusal_and_nothing_else()
    {
        byte[][] seeds =
        [
            .. Formats.Values.Select(Bytes),
            BehindBch(Gzip(Bytes(Xml))),
            BehindBch(Zip(Bytes(Code))),
            BehindBch(Bytes(Code)),
        ];
        var random = new Random(311);
        var read = 0;
        for (var round = 0; round < 20_000; round++)
        {
            var bytes = Damage(seeds[round % seeds.Length], random);
            try
            {
                // csharpier-ignore
                Assert.All(Telegram.ReadAll(bytes), report =>
                    Assert.True(
                        report
                            is
                        {
                            Serial: >= 0,
                            Magnitude: null or (>= 0 and <= 10),
                            DepthKm: null or (>= 0 and < 1000),
                            Epicentre: null or { Latitude: >= -90 and <= 90 }
                        }
                    )
                );
                read++;
            }
            catch (Exception error)
            {
                Assert.True(error is BadInputException, $"{Convert.ToBase64String(bytes)}\n{error}");
                Wording.AssertJapanese(((BadInputException)error).Reason.Ja);
            }
        }

        Assert.InRange(read, 1_000, 19_000);
    }

    private static byte[] Damage(byte[] seed, Random random)
    {
        var signs = "0199/-+.e \n\t\"\\<>{[]:=&\0"u8;
        List<byte> bytes = [.. seed];
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            bytes.RemoveRange(at, Math.Min(random.Next(3) == 0 ? random.Next(12) : 1, bytes.Count - at));
            if (random.Next(4) > 0)
            {
                bytes.Insert(at, random.Next(2) == 0 ? (byte)random.Next(256) : signs[random.Next(signs.Length)]);
            }
        }

        return [.. bytes];
    }
}
