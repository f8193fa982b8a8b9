using TResq.Plants;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Runtime;
using TResq.Tests;

namespace TResq.Server.Tests.Hosting;

public sealed class InputQueueTests
{
    [Fact]
    public async Task A_flood_on_one_line_waits_by_itself_and_delays_no_other_line()
    {
        var queue = new InputQueue();
        for (var i = 0; i < InputQueue.MostOnLine; i++)
        {
            queue.Post(new LineAlive("flood"));
        }

        // The sender must be seen to wait: a thread that ends instead has passed the bound.
        var onceMore = new Thread(() => queue.Post(new LineDown("flood", Text.Plain("last"))));
        onceMore.Start();
        await Soon.True(() => (onceMore.ThreadState & (ThreadState.WaitSleepJoin | ThreadState.Stopped)) != 0);
        Assert.True(onceMore.IsAlive);

        queue.Post(new LineAlive("quiet"));
        Assert.Equal(new LineAlive("flood"), queue.Take()?.Input);
        Assert.Equal(new LineAlive("quiet"), queue.Take()?.Input);

        await Soon.True(() => !onceMore.IsAlive);
        var rest = Enumerable.Range(0, InputQueue.MostOnLine).Select(_ => queue.Take()?.Input).ToList();
        Assert.Equal(new LineDown("flood", Text.Plain("last")), rest[^1]);
    }
}
