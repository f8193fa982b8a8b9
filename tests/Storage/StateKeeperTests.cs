using System.Collections.Concurrent;
using TResq.Plants;
using TResq.Plants.Reading;
using TResq.Protection.Journal;
using TResq.Protection.Stopping;
using TResq.Storage.Rows;

namespace TResq.Storage.Tests;

public sealed class StateKeeperTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly ConcurrentQueue<Text?> _told = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_latest_stops_and_revision_are_there_after_a_restart()
    {
        var revision = new Revision(4, ScratchStore.Noon, "operator", "Why", "// 工場\n{}");
        await using (var keeper = Keeper())
        {
            Assert.Null(keeper.Load());
            Assert.Null(keeper.KeptRevision());
            keeper.KeepRevision(revision);
            Enumerable.Range(1, 500).ToList().ForEach(number => keeper.Remember(Memory(number)));
            await Soon.True(keeper.FlushAsync);
        }

        await using var restarted = Keeper();
        Assert.Equal(Memory(500).ToJson(), restarted.Load()!.ToJson());
        Assert.Equal(revision, restarted.KeptRevision());
        Assert.Empty(_told);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\0\0\0\0")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("""{"revision":1,"stops":[{"equipment":"a""")]
    [InlineData("""{"revision":1,"stops":null,"quakes":[]}""")]
    [InlineData("""{"revision":1,"stops":[null],"quakes":[]}""")]
    [InlineData("""{"revision":1,"stops":[{}],"quakes":[]}""")]
    public async Task A_damaged_file_is_never_read_as_no_stops(string text)
    {
        var path = _folder.Write(StateKeeper.StopsFile, text);
        await using var keeper = Keeper();
        Assert.Contains(path, Assert.Throws<BadInputException>(keeper.Load).Message);
    }

    [Fact]
    public async Task A_failed_write_spoils_nothing_is_told_once_and_is_retried()
    {
        await using var keeper = Keeper();
        keeper.Remember(Memory(1));
        await Soon.True(keeper.FlushAsync);
        var obstacle = Directory.CreateDirectory(_folder.File(StateKeeper.StopsFile + ".new"));

        keeper.Remember(Memory(2));
        Assert.False(await keeper.FlushAsync());
        Assert.False(await keeper.FlushAsync());
        Assert.Equal(1, keeper.Load()!.Revision);
        obstacle.Delete();

        await Soon.True(() => _told.Count == 2);
        Assert.Equal(2, keeper.Load()!.Revision);
        Assert.Equal([true, false], _told.Select(trouble => trouble is not null));
    }

    private static StopMemory Memory(int revision) =>
        new(
            revision,
            [new("露光機", ScratchStore.Noon, new(StopCause.Eew, new("Why", "理由")) { Pgv = 12.5 }, ["e1"], false)],
            [new("e1", [1, 2], ScratchStore.Noon, false, ScratchStore.Noon.AddMinutes(2))]
        );

    private StateKeeper Keeper() => new(_folder.Path, _told.Enqueue);
}
