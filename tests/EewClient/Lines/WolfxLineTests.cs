using TResq.EewClient.Telegrams;
using TResq.Plants.Description;
using TResq.Protection.Inputs;

namespace TResq.EewClient.Tests.Lines;

public sealed class WolfxLineTests : IAsyncLifetime
{
    private readonly LineBench _bench = new();
    private ScriptedFeed _relay = null!;

    public async ValueTask InitializeAsync()
    {
        _relay = await ScriptedFeed.StartAsync();
        await _bench.Apply(
            new EewLine
            {
                Name = "free",
                Protocol = LineProtocol.Wolfx,
                Url = $"ws://{_relay.Authority}/jma_eew",
            }
        );
        await _relay.Accept();
    }

    public async ValueTask DisposeAsync()
    {
        await _bench.DisposeAsync();
        await _relay.DisposeAsync();
    }

    [Theory]
    [InlineData("1772334000000", 1772334000000)]
    [InlineData("\"1772334000000\"", 1772334000000)]
    [InlineData("999999999999999999", null)]
    [InlineData("{}", null)]
    public async Task A_heartbeat_shows_life_and_tells_the_time_where_it_has_one(string timestamp, long? milliseconds)
    {
        await _relay.Send($$"""{"type":"heartbeat","ver":18,"id":"1","timestamp":{{timestamp}} }""");

        Assert.Equal(milliseconds, (await _bench.Nth<LineAlive>()).DistributorTime?.ToUnixTimeMilliseconds());
    }

    [Fact]
    public async Task Captured_reports_are_heard_after_rubbish_and_other_feeds()
    {
        var files = Directory.GetFiles(Needs.SharedData("eew/wolfx"));

        foreach (var text in files.Select(File.ReadAllText).Prepend("""{"type":"cenc_eew"}""").Prepend("<html>"))
        {
            await _relay.Send(text);
        }

        await _bench.Nth<ReportHeard>(files.Length);
        Assert.Equal("<html>"u8.ToArray(), Assert.Single(_bench.All<TelegramRejected>()).Raw);
    }

    [Fact]
    public async Task A_quiet_relay_is_pinged_and_never_asked_for_its_last_report()
    {
        await _relay.Send("""{"type":"heartbeat"}""");
        await _bench.Nth<LineAlive>();

        _bench.Clock.Advance(TimeSpan.FromSeconds(20));

        Assert.Equal("ping", await _relay.Read());
    }

    [Fact]
    public async Task A_socket_that_opens_and_says_nothing_is_never_alive_and_is_given_up()
    {
        await Soon.True(() =>
        {
            _bench.Clock.Advance(TimeSpan.FromSeconds(_bench.Clock.Awaits(10) ? 0 : 5));
            return _bench.All<LineDown>().Length > 0;
        });

        Assert.Contains("silent for 10 s", _bench.All<LineDown>()[0].Reason.En);
        Assert.Empty(_bench.All<LineAlive>());
    }

    [Fact]
    public async Task A_message_without_end_is_cut_off_and_the_line_connects_again()
    {
        await _relay.Send(new string(' ', Telegram.MostBytes + 1), whole: false);

        Assert.Contains($"more than {Telegram.MostBytes} bytes", (await _bench.Nth<LineDown>()).Reason.En);
        await _bench.Clock.PassAsync(1);
        await _relay.Accept();
    }
}
