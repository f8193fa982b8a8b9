using Microsoft.Extensions.Time.Testing;
using TResq.Server.Hosting;

namespace TResq.Server.Tests.Hosting;

public sealed class EndingsTests
{
    [Fact]
    public async Task Parts_and_writers_that_hang_keep_no_other_from_ending()
    {
        var clock = new FakeTimeProvider();
        var endings = new Endings(clock);
        Hung[] all = [new(), new(), new(), new()];
        endings.AddWriter(all[0]);
        endings.AddWriter(all[1]);
        endings.AddPart(all[2].DisposeAsync);
        endings.AddPart(all[3].DisposeAsync);

        var ending = endings.EndAsync();
        Assert.Equal([false, false, false, true], all.Select(part => part.Told));
        clock.Advance(Endings.PartsLimit);
        await Soon.True(() => all.All(part => part.Told));
        await Soon.True(() =>
        {
            clock.Advance(Endings.WritersLimit);
            return ending.IsCompletedSuccessfully;
        });
        Assert.True(Endings.PartsLimit + Endings.WritersLimit < Endings.Limit);
    }

    [Fact]
    public async Task A_part_that_throws_as_it_ends_does_not_keep_the_stops_from_being_stored()
    {
        var (clock, writer) = (new FakeTimeProvider(), new Hung());
        var endings = new Endings(clock);
        endings.AddWriter(writer);
        endings.AddPart(() => throw new InvalidOperationException());

        var ending = endings.EndAsync();
        clock.Advance(Endings.WritersLimit);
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
