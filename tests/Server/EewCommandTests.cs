namespace TResq.Server.Tests;

public sealed class EewCommandTests : IDisposable
{
    private const string Report =
        "37 03 00 310101000004 C11 301231235957 ND20301231235959 NCN907 JD////////////// "
        + "JN/// 287 N381 E1423 030 72 6- RK44444 RT11/// RC0//// 9999=\n";
    private const string Cancel =
        "39 03 11 310101000030 C11 301231235957 ND20301231235959 NCN006 JD////////////// "
        + "JN/// /// //// ///// /// // // RK///// RT///// RC///// 9999=\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Each_telegram_is_one_JSON_line_with_every_key()
    {
        var file = _folder.Write("two.txt", Report + Cancel);
        var run = await CommandRun.Of("eew", "--json", file);
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.All(run.JsonLines(), line => Assert.Equal(file, line.GetProperty("file").GetString()));
        Assert.Collection(
            run.JsonLines().Select(line => line.GetRawText()),
            line =>
                Assert.EndsWith(
                    """
                    "eventId":"20301231235959","serial":7,"series":"forecast","kind":"source","drill":false,"final":true,"issued":"2031-01-01T00:00:04+09:00","origin":"2030-12-31T23:59:57+09:00","latitude":38.1,"longitude":142.3,"depthKm":30,"magnitude":7.2}
                    """,
                    line,
                    StringComparison.Ordinal
                ),
            line =>
                Assert.EndsWith(
                    """
                    "kind":"cancel","drill":true,"final":false,"issued":"2031-01-01T00:00:30+09:00","origin":null,"latitude":null,"longitude":null,"depthKm":null,"magnitude":null}
                    """,
                    line,
                    StringComparison.Ordinal
                )
        );
    }

    [Fact]
    public async Task A_bad_file_is_named_and_the_rest_are_still_answered()
    {
        var cut = _folder.Write("cut.txt", Report[..92]);
        var absent = _folder.File("absent.txt");
        var run = await CommandRun.Of("eew", "--json", cut, absent, _folder.Write("good.txt", Report));
        Assert.Equal(2, run.Status);
        Assert.Equal(7, Assert.Single(run.JsonLines()).GetProperty("serial").GetInt32());
        Assert.Contains($"{cut}: group 12", run.Error, StringComparison.Ordinal);
        Assert.Contains($"{absent}: there is no such file", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_table_shows_the_source_and_marks_a_drill()
    {
        var run = await CommandRun.Of("eew", _folder.Write("[two].txt", Report + Cancel));
        Assert.Matches(
            @"\[two\]\.txt +20301231235959 +7 final +source +2031-01-01 00:00:04 JST +38\.1, 142\.3 +30 +7\.2",
            run.Output
        );
        Assert.Contains("cancel (drill)", run.Output, StringComparison.Ordinal);
    }
}
