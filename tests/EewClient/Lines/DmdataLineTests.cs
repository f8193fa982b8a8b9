using System.Text.Json.Nodes;
using TResq.EewClient.Lines.Dmdata;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;

namespace TResq.EewClient.Tests.Lines;

public sealed class DmdataLineTests : IAsyncLifetime
{
    private const string Start = """{"type":"start","socketId":7,"time":"2026-03-01T03:04:00.000Z"}""";
    private const string Html = "<html><body>Sign in to the plant's proxy</body></html>";

    private readonly LineBench _bench = new() { Key = "secret-key\r\n" };
    private ScriptedFeed _provider = null!;

    private EewLine Line =>
        new()
        {
            Name = "backup",
            Protocol = LineProtocol.Dmdata,
            ApiKeyVariable = "KEY",
            Url = $"http://{_provider.Authority}/v2/",
        };

    public async ValueTask InitializeAsync()
    {
        _provider = await ScriptedFeed.StartAsync();
        _provider.Reply = Usual;
    }

    public async ValueTask DisposeAsync()
    {
        await _bench.DisposeAsync();
        await _provider.DisposeAsync();
    }

    [Fact]
    public async Task The_ticket_is_asked_for_with_the_key_and_the_hourly_test_and_only_it_opens_the_socket()
    {
        await _bench.Apply(Line);

        Assert.Equal("dmdata.v2", (await _provider.Accept()).SubProtocol);
        var ticket = _provider.Requests.First();
        var socket = _provider.Requests.Last();
        Assert.Equal(("POST /v2/socket", "Basic c2VjcmV0LWtleTo="), (ticket.Call, ticket.Authorization));
        Assert.Matches(
            """^{"classifications":\["eew.forecast"],"test":"including","appName":"[ -~]{1,24}","formatMode":"raw"}$""",
            ticket.Body
        );
        Assert.Equal(("GET /v2/websocket?ticket=T", ""), (socket.Call, socket.Authorization));
    }

    [Fact]
    public async Task A_ping_is_answered_with_its_id_and_passes_on_the_providers_clock()
    {
        await Connect();
        _bench.Clock.Advance(TimeSpan.FromSeconds(3));

        await _provider.Send("""{"type":"ping","pingId":"a\"1"}""");

        Assert.Equal("""{"type":"pong","pingId":"a\"1"}""", await _provider.Read());
        var told = new DateTimeOffset(2026, 3, 1, 3, 4, 0, TimeSpan.Zero);
        Assert.Equal([told, told.AddSeconds(3)], _bench.All<LineAlive>().Select(alive => alive.DistributorTime));
    }

    [Fact]
    public async Task Captured_messages_are_heard_even_in_fragments()
    {
        string[] files =
        [
            .. Directory.GetFiles(Needs.SharedData("eew/dmdata/frames-xml")),
            .. Directory.GetFiles(Needs.SharedData("eew/dmdata/frames-json")),
        ];
        await Connect();

        foreach (var text in files.Select(File.ReadAllText))
        {
            await _provider.Send(text[..100], whole: false);
            await _provider.Send(text[100..]);
        }

        await _bench.Nth<Input>(1 + files.Length);
        Assert.NotEmpty(files);
        Assert.Equal(files.Select(File.ReadAllBytes), _bench.All<ReportHeard>().Select(heard => heard.Raw));
    }

    [Fact]
    public async Task A_silent_socket_is_pinged_then_given_up_and_its_slot_freed_before_the_next_ticket()
    {
        await Connect();
        _bench.Clock.Advance(TimeSpan.FromSeconds(20));
        Assert.Equal("""{"type":"ping"}""", await _provider.Read());
        await Soon.True(() => !_bench.Clock.Awaits(10));

        _bench.Clock.Advance(TimeSpan.FromSeconds(70));
        await _bench.Clock.PassAsync(1);
        await _provider.Accept();

        Assert.Contains("silent", Assert.Single(_bench.All<LineDown>()).Reason.En);
        Assert.Equal(["DELETE /v2/socket/7", "POST /v2/socket", "GET /v2/websocket?ticket=T"], Calls()[2..]);
    }

    [Theory]
    [InlineData("POST", "asking for a ticket")]
    [InlineData("GET", "opening the WebSocket")]
    public async Task A_step_that_gets_no_answer_times_out_and_is_tried_again(string method, string step)
    {
        _provider.Reply = call => call.StartsWith(method, StringComparison.Ordinal) ? (0, "") : Usual(call);
        await _bench.Apply(Line);
        await Soon.True(() => Calls().Any(call => call.StartsWith(method, StringComparison.Ordinal)));

        await _bench.Clock.PassAsync(10);

        Assert.Equal($"{step} at {_provider.Authority} took more than 10 s", (await _bench.Nth<LineDown>()).Reason.En);
        _provider.Reply = Usual;
        await _bench.Clock.PassAsync(1);
        await _provider.Accept();
    }

    [Theory]
    [InlineData(200, Html, "a proxy may be in the way")]
    [InlineData(200, """{"status":"ok","websocket":{"id":1,"url":"ftp://127.0.0.1/"}}""", "no usable WebSocket")]
    [InlineData(200, "", "no ticket was given")]
    [InlineData(
        401,
        """{"status":"error","error":{"message":"secret-key\nc2VjcmV0LWtleTo= is wrong","code":401}}""",
        "the key is not valid; HTTP 401 *** *** is wrong"
    )]
    [InlineData(402, """{"status":"error"}""", "no contract")]
    public async Task A_reply_without_a_ticket_is_a_loss_with_its_cause_and_without_the_key(
        int status,
        string body,
        string reason
    )
    {
        _provider.Reply = _ => (status, body);

        await _bench.Apply(Line);

        Assert.Contains(reason, (await _bench.Nth<LineDown>()).Reason.En);
        Assert.Empty(_bench.All<LineAlive>());
    }

    [Fact]
    public async Task Refusals_back_off_to_half_a_minute_with_one_request_each()
    {
        _provider.Reply = _ => (429, """{"status":"error"}""");
        await _bench.Apply(Line);

        foreach (var seconds in new[] { 1, 2, 4, 8, 16, 30, 30 })
        {
            await _bench.Clock.PassAsync(seconds);
        }

        await _bench.Nth<LineDown>(8);
        Assert.Equal(8, Calls().Length);
    }

    [Fact]
    public async Task A_missing_key_names_its_variable_and_calls_nobody()
    {
        _bench.Key = " ";

        await _bench.Apply(Line);

        Assert.Equal("the environment variable KEY holds no API key", (await _bench.Nth<LineDown>()).Reason.En);
        Assert.Empty(Calls());
    }

    [Fact]
    public async Task Hosts_take_turns_each_with_a_fresh_ticket()
    {
        await using var tokyo = await ScriptedFeed.StartAsync();
        await using var osaka = await ScriptedFeed.StartAsync();
        tokyo.Reply = _ => (200, Html);
        await _bench.Apply(Line with { Hosts = [tokyo.Authority, osaka.Authority] });

        await _bench.Clock.PassAsync(1);
        await osaka.Accept();

        Assert.Contains(tokyo.Authority, Assert.Single(_bench.All<LineDown>()).Reason.En);
        Assert.Equal(["POST /v2/socket", "DELETE /v2/socket/7", "POST /v2/socket"], Calls());
    }

    [Fact]
    public async Task A_line_moves_to_its_own_host_without_a_fault_and_returns_there_after_a_lasting_connection()
    {
        await using var tokyo = await ScriptedFeed.StartAsync();
        await using var osaka = await ScriptedFeed.StartAsync();
        _bench.FirstHost = 0;
        await _bench.Apply(Line with { Hosts = [tokyo.Authority, osaka.Authority] });
        await tokyo.Accept();

        _bench.FirstHost = 1;
        await tokyo.Send(Start);
        await osaka.Accept();
        await osaka.Send(Start);
        await _bench.Nth<LineAlive>(2);
        Assert.Empty(_bench.All<LineDown>());

        _bench.Clock.Advance(TimeSpan.FromSeconds(61));
        await osaka.Send("""{"type":"error","error":"Restarting.","code":4503,"close":true}""");
        await _bench.Clock.PassAsync(1);
        await osaka.Accept();
        Assert.Single(tokyo.Requests);
    }

    [Fact]
    public void Lines_that_keep_apart_start_in_different_cities_whatever_the_ticket_names()
    {
        var ticket = new Uri("wss://127.0.0.1/v2/websocket");
        string Host(int? first) =>
            new DmdataHosts(Line with { Url = null }, () => first).Next(ticket).Host.Split('.')[0];

        Assert.Equal(("127", "ws-tokyo", "ws-osaka"), (Host(null), Host(0), Host(1)));
    }

    [Fact]
    public async Task A_line_without_an_EEW_classification_is_lost_and_takes_no_slot()
    {
        await _bench.Apply(Line with { Classifications = ["telegram.earthquake", "eew.realtime"] });

        Assert.Contains("neither eew.forecast nor eew.warning", (await _bench.Nth<LineDown>()).Reason.En);
        Assert.Empty(_provider.Requests);
    }

    [Fact]
    public async Task A_slot_is_freed_later_when_a_proxy_answered_the_first_try()
    {
        await Connect();
        _provider.Reply = _ => (200, Html);
        await _provider.Send("""{"type":"error","error":"Restarting.","code":4503,"close":true}""");
        await _bench.Clock.PassAsync(1);
        await _bench.Nth<LineDown>(2);

        _provider.Reply = Usual;
        await _bench.Clock.PassAsync(2);
        await _provider.Accept();

        Assert.Equal("DMDATA reported error 4503: Restarting", _bench.All<LineDown>()[0].Reason.En);
        Assert.Equal(2, Calls().Count(call => call == "DELETE /v2/socket/7"));
    }

    [Theory]
    [InlineData(false, new[] { "DELETE /v2/socket/41" })]
    [InlineData(true, new[] { "DELETE /v2/socket/7" })]
    public async Task Full_slots_free_what_a_crash_left_and_never_the_socket_of_another_client(
        bool hadSocket,
        string[] deleted
    )
    {
        var posts = hadSocket ? -1 : 0;
        _provider.Reply = call =>
            call switch
            {
                "POST /v2/socket" when posts++ == 0 => (409, """{"status":"error"}"""),
                "GET /v2/socket?status=open&limit=100" => (
                    200,
                    $$"""
                    {"status":"ok","items":[{"id":40,"appName":"TResq-0123456789abcdef"},{"id":"41","appName":"{{AppName()}}"},{"id":42,"appName":null}]}
                    """
                ),
                _ => Usual(call),
            };
        await (hadSocket ? Connect() : _bench.Apply(Line));
        if (hadSocket)
        {
            await _provider.Send("""{"type":"error","code":4808,"close":true}""");
            await _bench.Clock.PassAsync(1);
        }

        await _bench.Clock.PassAsync(hadSocket ? 2 : 1);
        await _provider.Accept();

        Assert.Contains("slots are in use", _bench.All<LineDown>()[^1].Reason.En);
        Assert.Equal(deleted, Calls().Where(call => call.StartsWith("DELETE", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Closing_the_line_says_goodbye_so_that_its_slot_is_freed()
    {
        await _bench.Apply(Line);
        var socket = await _provider.Accept();
        await _provider.Send(Start);
        await _bench.Nth<LineAlive>();

        await _bench.Apply();

        await _provider.Read();
        Assert.Equal(System.Net.WebSockets.WebSocketCloseStatus.NormalClosure, socket.CloseStatus);
        Assert.Empty(_bench.All<LineDown>());
    }

    private async Task Connect()
    {
        await _bench.Apply(Line);
        await _provider.Accept();
        await _provider.Send(Start);
        await _bench.Nth<LineAlive>();
    }

    private string? AppName() => (string?)JsonNode.Parse(_provider.Requests.First().Body)!["appName"];

    private string[] Calls() => [.. _provider.Requests.Select(request => request.Call)];

    private (int, string) Usual(string call) =>
        call.Split(' ')[0] switch
        {
            "POST" => (
                200,
                $$"""{"status":"ok","websocket":{"id":7,"url":"ws://{{_provider.Authority}}/v2/websocket?ticket=T"},"ticket":"T"}"""
            ),
            "GET" => (101, ""),
            _ => (200, ""),
        };
}
