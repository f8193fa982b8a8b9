using TResq.Protection.Inputs;
using static TResq.EewClient.Tests.Lines.LineBench;

namespace TResq.EewClient.Tests.Lines;

public sealed class EewLinesTests : IAsyncDisposable
{
    private readonly LineBench _bench = new();

    [Fact]
    public async Task A_new_revision_leaves_an_unchanged_line_connected()
    {
        await _bench.Apply(Listening with { AllowFrom = ["127.0.0.1"] });
        using var peer = await _bench.Dial();

        await _bench.Apply(
            Listening with
            {
                Name = "added",
            },
            Listening with
            {
                AllowFrom = ["127.0.0.1"],
                TelegramSilenceMinutes = 5,
            }
        );

        await peer.CheckHealth();
        Assert.Empty(_bench.All<LineDown>());
    }

    [Fact]
    public async Task A_changed_line_drops_its_sender_and_is_down_until_it_connects_again()
    {
        await _bench.Apply(Listening);
        using var peer = await _bench.Dial();
        await peer.CheckHealth();

        await _bench.Apply(Listening with { AllowFrom = ["127.0.0.2"] });

        await peer.IsClosed();
        Assert.Contains("settings were changed", Assert.Single(_bench.All<LineDown>()).Reason.En);
    }

    [Fact]
    public async Task A_removed_line_closes_without_a_fault_and_gives_up_its_port_at_once()
    {
        await _bench.Apply(Listening);
        var address = _bench.Lines.ListeningOn("main");
        using var peer = await _bench.Dial();
        await peer.CheckHealth();

        await _bench.Apply(Listening with { Name = "heir", Listen = $"{address}" });

        await peer.IsClosed();
        Assert.Equal(address, _bench.Lines.ListeningOn("heir"));
        Assert.Empty(_bench.All<LineDown>());
    }

    [Fact]
    public async Task A_line_that_is_stuck_in_a_flood_delays_no_other()
    {
        await _bench.Apply(Listening, Listening with { Name = "flooded" });
        using var held = new ManualResetEventSlim();
        _bench.Deciding = input => _ = input is ReportHeard { Line: "flooded" } && held.Wait(2 * Soon.Limit);
        using var flood = await _bench.Dial("flooded");
        using var main = await _bench.Dial();
        var frame = Frame("AN", Offshore.Code(1, _bench.Clock.GetUtcNow()));
        flood.Send([.. Enumerable.Repeat(frame, 100).SelectMany(bytes => bytes)]);
        await _bench.Nth<ReportHeard>();

        main.Send(frame);

        Assert.Equal("main", (await _bench.Nth<ReportHeard>(2)).Line);
        held.Set();
        await _bench.Nth<ReportHeard>(101);
    }

    public ValueTask DisposeAsync() => _bench.DisposeAsync();
}
