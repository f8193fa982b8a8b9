using Microsoft.Extensions.Time.Testing;
using TResq.Server.Hosting;

namespace TResq.Server.Tests.Hosting;

public sealed class ShutdownTests
{
    [Fact]
    public async Task Parts_and_writers_that_hang_keep_no_other_from_ending()
    {
        var clock = new FakeTimeProvider();
        var shutdown = new Shutdown(clock);
        Hung[] all = [new(), new(), new(), new()];
        shutdown.AddWriter(all[0]);
        shutdown.AddWriter(all[1]);
        shutdown.AddPart(all[2].DisposeAsync);
        shutdown.AddPart(all[3].DisposeAsync);

        var ending = shutdown.EndAsync();
        Assert.Equal([false, false, false, true], all.Select(part => part.Told));
        clock.Advance(Shutdown.PartsLimit);
        await Soon.True(() => all.All(part => part.Told));
        await Soon.True(() =>
        {
            clock.Advance(Shutdown.WritersLimit);
            return ending.IsCompletedSuccessfully;
        });
        Assert.True(Shutdown.PartsLimit + Shutdown.WritersLimit < Shutdown.Limit);
    }

    [Fact]
    public async Task A_part_that_throws_as_it_ends_does_not_keep_the_stops_from_being_stored()
    {
        var clock = new FakeTimeProvider();
        var writer = new Hung();
        var shutdown = new Shutdown(clock);
        shutdown.AddWriter(writer);
        shutdown.AddPart(() => throw new InvalidOperationException());

        var ending = shutdown.EndAsync();
        clock.Advance(Shutdown.WritersLimit);
        await ending;

        Assert.True(writer.Told);
    }

    private sealed class Hung : IAsyncDisposable
    {
        public bool Told { get; private set; }

        public ValueTask DisposeAsync()
        {
            Told = true;
            return new(new TaskCompletionSource().Task);
        }
    }
}
