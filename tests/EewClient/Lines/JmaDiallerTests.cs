using System.Net.Sockets;
using TResq.Protection.Inputs;
using static TResq.EewClient.Tests.Lines.LineBench;

namespace TResq.EewClient.Tests.Lines;

public sealed class JmaDiallerTests : IAsyncDisposable
{
    private readonly LineBench _bench = new();
    private readonly Socket _distributor = Bound();

    [Fact]
    public async Task A_refused_first_connection_is_tried_again_with_a_bounded_back_off()
    {
        await Dial();
        foreach (var seconds in new[] { 1, 2, 4, 4 })
        {
            await _bench.Clock.PassAsync(seconds);
        }

        Assert.Equal(
            $"{_distributor.LocalEndPoint} への接続に失敗しました: 接続を拒否されました",
            (await _bench.Nth<LineDown>(5)).Reason.Ja
        );
        _distributor.Listen();
        await _bench.Clock.PassAsync(4);

        using var peer = await JmaPeer.Accept(_distributor);
        await peer.CheckHealth();
        Assert.Equal(5, _bench.All<LineDown>().Length);
    }

    [Fact]
    public async Task A_socket_that_goes_silent_without_closing_is_dropped_before_the_next_is_dialled()
    {
        _distributor.Listen();
        await Dial();
        using var first = await JmaPeer.Accept(_distributor);
        for (var i = 0; i < 3; i++)
        {
            await first.CheckHealth();
            _bench.Clock.Advance(TimeSpan.FromSeconds(89));
        }

        _bench.Clock.Advance(TimeSpan.FromSeconds(1));

        Assert.Contains("silent for 90 s", (await _bench.Nth<LineDown>()).Reason.En);
        await first.IsClosed();
        Assert.False(_distributor.Poll(0, SelectMode.SelectRead));
        await _bench.Clock.PassAsync(1);
        using var second = await JmaPeer.Accept(_distributor);
        await second.CheckHealth();
    }

    [Fact]
    public async Task The_back_off_starts_afresh_only_after_a_connection_that_lasted()
    {
        _distributor.Listen();
        await Dial();

        foreach (var (lasts, wait) in new[] { (0, 1), (0, 2), (60, 1) })
        {
            using (var peer = await JmaPeer.Accept(_distributor))
            {
                await peer.CheckHealth();
                _bench.Clock.Advance(TimeSpan.FromSeconds(lasts));
            }

            await _bench.Clock.PassAsync(wait);
        }

        Assert.Equal(3, _bench.All<LineDown>().Length);
    }

    [Fact]
    public async Task A_connection_that_is_neither_accepted_nor_refused_times_out()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux ignores a connection to a full backlog.");
        _distributor.Listen(0);
        using var queued = Bound();
        await queued.ConnectAsync(_distributor.LocalEndPoint!, TestContext.Current.CancellationToken);
        await Soon.True(() => _distributor.Poll(0, SelectMode.SelectRead));
        await Dial();

        await _bench.Clock.PassAsync(10);

        Assert.Equal(
            $"connecting to {_distributor.LocalEndPoint} took more than 10 s",
            (await _bench.Nth<LineDown>()).Reason.En
        );
    }

    public async ValueTask DisposeAsync()
    {
        await _bench.DisposeAsync();
        _distributor.Dispose();
    }

    private Task Dial() => _bench.Apply(Listening with { Listen = null, Connect = $"{_distributor.LocalEndPoint}" });
}
