using TResq.Protection;
using TResq.Protection.Inputs;
using TResq.Server.Hosting;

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

        var onceMore = Task.Run(() => queue.Post(new LineDown("flood", Text.Plain("last"))), TestContext.Current.CancellationToken);
        queue.Post(new LineAlive("quiet"));
        Assert.False(onceMore.IsCompleted);
        Assert.Equal<Input?>([new LineAlive("flood"), new LineAlive("quiet")], new[] { queue.Take(TimeSpan.Zero), queue.Take(TimeSpan.Zero) }.ToList());

        await onceMore;
        Assert.Equal(new LineDown("flood", Text.Plain("last")), Enumerable.Range(0, InputQueue.MostOnLine).Select(_ => queue.Take(TimeSpan.Zero)).ToList()[^1]);
    }
}
