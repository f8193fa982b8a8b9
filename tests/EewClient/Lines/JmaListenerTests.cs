using System.Diagnostics;
using TResq.EewClient.Lines;
using TResq.EewClient.Lines.Jma;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using static TResq.EewClient.Tests.Lines.LineBench;

namespace TResq.EewClient.Tests.Lines;

public sealed class JmaListenerTests : IAsyncLifetime
{
    private const string Code =
        "37 03 00 260301120000 C11 260301115948 ND20260301115950 NCN003 JD////////////// "
        + "JN/// 288 N381 E1429 010 76 5+ RK44554 RT10/// RC///// 9999=";

    private readonly LineBench _bench = new();

    public async ValueTask InitializeAsync() => await _bench.Apply(Listening);

    public ValueTask DisposeAsync() => _bench.DisposeAsync();

    [Fact]
    public async Task Connecting_and_each_health_check_show_life_and_closing_is_a_loss()
    {
        using (var peer = await _bench.Dial())
        {
            Assert.Equal(new LineAlive("main"), await _bench.Nth<LineAlive>());
            await peer.CheckHealth();
            await peer.CheckHealth();
            Assert.Equal(3, _bench.All<Input>().Length);
        }

        Assert.Equal(
            new LineDown("main", new("the distributor closed the connection", "配信元が接続を閉じました")),
            await _bench.Nth<LineDown>()
        );
    }

    [Fact]
    public async Task Only_a_checkpoint_is_acknowledged_and_only_after_its_report_is_posted()
    {
        using var peer = await _bench.Dial();
        var unread = new List<int>();
        await _bench.Nth<LineAlive>();
        _bench.Deciding = _ => unread.Add(peer.Unread);

        peer.Send($"00000140AN{Code}00000140aN{Code}");
        await Soon.True(() => peer.Unread > 0);

        Assert.Equal("00000033ENACK00000140aN37 03 00 26030112000", await peer.Read(43));
        Assert.Equal([0, 0], unread);
        Assert.Equal([7.6, 7.6], _bench.All<ReportHeard>().Select(heard => heard.Report.Magnitude));
    }

    [Fact]
    public async Task A_report_is_posted_from_a_thread_outside_the_pool()
    {
        var pooled = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        _bench.Deciding = input =>
            _ = input is ReportHeard && pooled.TrySetResult(Thread.CurrentThread.IsThreadPoolThread);
        using var peer = await _bench.Dial();

        peer.Send(Frame("AN", Code));

        Assert.False(await pooled.Task.WaitAsync(Soon.Limit, TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task A_Python_distributor_gets_real_telegrams_through_in_small_pieces()
    {
        const string Script = """
            import socket, sys
            line = socket.create_connection(("127.0.0.1", int(sys.argv[1])), timeout=60)
            line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            answers = line.makefile("rb")
            for path in sys.argv[2:]:
                payload = open(path, "rb").read()
                frame = b"%08dbI" % len(payload) + payload
                stream = frame + b"00000003ENchk"
                for at in range(0, len(stream), 7):
                    line.sendall(stream[at:at + 7])
                assert answers.read(56) == b"00000033ENACK" + frame[:30] + b"00000003ENCHK"
            """;
        string[] files =
        [
            .. Directory.GetFiles(Needs.SharedData("eew/code/raw")),
            .. Directory.GetFiles(Needs.SharedData("eew/xml/20110311144640-tohoku")),
        ];

        using var python = Process.Start(
            Needs.PythonWith("socket"),
            ["-c", Script, $"{_bench.Lines.ListeningOn("main")!.Port}", .. files]
        );
        await python.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal(0, python.ExitCode);
        Assert.NotEmpty(files);
        Assert.Equal(files.Select(File.ReadAllBytes), _bench.All<ReportHeard>().Select(heard => heard.Raw));
    }

    [Fact]
    public async Task An_unreadable_telegram_is_kept_and_the_next_one_is_heard()
    {
        using var peer = await _bench.Dial();

        peer.Send([.. Frame("AN", "rubbish"), .. Frame("EN", "new"), .. Frame("AN", Code)]);

        Assert.Equal(3, (await _bench.Nth<ReportHeard>()).Report.Serial);
        Assert.Equal("rubbish"u8.ToArray(), Assert.Single(_bench.All<TelegramRejected>()).Raw);
    }

    [Fact]
    public async Task A_flood_of_rubbish_is_journaled_up_to_its_quota_and_the_rest_is_counted()
    {
        using var peer = await _bench.Dial();
        peer.Send([.. Enumerable.Repeat(Frame("AN", "rubbish"), 200).SelectMany(frame => frame)]);
        await peer.CheckHealth();
        Assert.Equal(LineOutlet.MostRejectionsAMinute, _bench.All<TelegramRejected>().Length);

        _bench.Clock.Advance(TimeSpan.FromMinutes(1));
        Assert.StartsWith(
            "180 more",
            (await _bench.Nth<TelegramRejected>(LineOutlet.MostRejectionsAMinute + 1)).Reason.En
        );
        peer.Send(Frame("AN", "rubbish"));
        await peer.CheckHealth();
        Assert.Equal(LineOutlet.MostRejectionsAMinute + 2, _bench.All<TelegramRejected>().Length);
    }

    [Theory]
    [InlineData("99999999AN", "99999999 bytes")]
    [InlineData("hello, is anyone there?", "eight digits")]
    public async Task A_bad_length_ends_the_connection_and_a_new_one_works(string bytes, string reason)
    {
        using var first = await _bench.Dial();
        first.Send(bytes);
        await first.IsClosed();

        Assert.Contains(reason, (await _bench.Nth<LineDown>()).Reason.En);
        Assert.Contains(reason, Assert.Single(_bench.All<TelegramRejected>()).Reason.En);
        using var second = await _bench.Dial();
        await second.CheckHealth();
    }

    [Fact]
    public async Task A_frame_that_never_ends_does_not_swallow_the_line()
    {
        using var peer = await _bench.Dial();
        peer.Send($"00009999AN{Code}");

        await _bench.Clock.PassAsync(JmaConnection.FrameLimit.TotalSeconds);

        await peer.IsClosed();
        Assert.Contains("not whole", (await _bench.Nth<LineDown>()).Reason.En);
    }

    [Fact]
    public async Task A_frame_that_ends_in_time_leaves_no_deadline_behind()
    {
        using var peer = await _bench.Dial();
        peer.Send("00000003E");
        await Soon.True(() => _bench.Clock.Awaits(JmaConnection.FrameLimit.TotalSeconds));
        peer.Send("Nchk");
        await peer.Read(13);

        _bench.Clock.Advance(TimeSpan.FromHours(1));

        await peer.CheckHealth();
    }

    [Fact]
    public async Task Idle_connections_lock_out_no_new_one_and_push_out_no_working_one()
    {
        using var working = await _bench.Dial();
        await working.CheckHealth();
        var idle = new List<JmaPeer>();
        for (var i = 0; i < 2 * JmaCallers.Most; i++)
        {
            _bench.Clock.Advance(TimeSpan.FromSeconds(1));
            idle.Add(await _bench.Dial());
            await _bench.Nth<LineAlive>(3 + i);
        }

        await idle[^1].CheckHealth();
        await working.CheckHealth();
        await idle[0].IsClosed();
        Assert.Empty(_bench.All<LineDown>());
        idle.ForEach(peer => peer.Dispose());
    }

    [Fact]
    public async Task The_line_is_down_only_when_its_last_connection_closes()
    {
        using var staying = await _bench.Dial();
        using var leaving = await _bench.Dial();
        leaving.Send("this is no frame");
        await _bench.Nth<TelegramRejected>();
        await staying.CheckHealth();

        staying.Dispose();

        await _bench.Nth<LineDown>();
        Assert.IsType<LineDown>(_bench.All<Input>()[^1]);
        Assert.Single(_bench.All<LineDown>());
    }

    [Fact]
    public async Task A_silent_connection_hides_no_loss_but_a_report_on_it_is_still_heard()
    {
        using var silent = await _bench.Dial();
        await silent.CheckHealth();
        _bench.Clock.Advance(TimeSpan.FromSeconds(Listening.SilenceSeconds));
        (await _bench.Dial()).Dispose();
        await _bench.Nth<LineDown>();

        silent.Send(Frame("AN", Code));

        Assert.Equal("20260301115950", (await _bench.Nth<ReportHeard>()).Report.EventId);
    }

    [Fact]
    public async Task A_sender_that_is_not_listed_is_refused_and_named()
    {
        await _bench.Apply(Listening with { Name = "strict", AllowFrom = ["127.0.0.2"] });

        using var stranger = await _bench.Dial("strict");
        await stranger.IsClosed();

        Assert.Contains("127.0.0.1 was refused", (await _bench.Nth<LineDown>()).Reason.En);
        Assert.Single(_bench.All<Input>());
    }

    [Fact]
    public async Task A_port_in_use_is_a_loss_and_is_bound_once_it_is_free()
    {
        using var squatter = Bound();
        squatter.Listen();
        var address = $"{squatter.LocalEndPoint}";

        await _bench.Apply(Listening with { Name = "late", Listen = address });
        Assert.Equal(
            new(
                $"cannot listen on {address}: the address is already in use",
                $"{address} で待ち受けできません: アドレスとポートがすでに使われています"
            ),
            Assert.Single(_bench.All<LineDown>()).Reason
        );
        squatter.Dispose();
        await _bench.Clock.PassAsync(1);

        await Soon.True(() => _bench.Lines.ListeningOn("late") is not null);
        using var peer = await _bench.Dial("late");
        await peer.CheckHealth();
    }
}
