using System.Buffers;
using System.Collections.Concurrent;
using TResq.Plants;
using TResq.Prediction.Inputs;
using TResq.Protection.Stopping;
using TResq.Storage.Rows;
using TResq.Storage.Waveforms;

namespace TResq.Storage.Tests;

/// <summary>
/// Each writer is handed something that only a bug could make. It says so, and goes on with the rest.
/// </summary>
public sealed class UnforeseenErrorTests : IDisposable
{
    private readonly ScratchStore _scratch = new(Engine.Sqlite);
    private readonly ConcurrentQueue<Text?> _told = [];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Stops_that_cannot_be_written_as_json_are_a_fault_until_later_ones_are_stored()
    {
        await using var keeper = new StateKeeper(_scratch.Folder.Path, _told.Enqueue);
        keeper.Remember(new StopMemory(1, new Unreadable<StoredStop>(), []));
        await Soon.True(() => !_told.IsEmpty);

        keeper.Remember(new StopMemory(2, [], []));

        await Soon.True(keeper.FlushAsync);
        Assert.Equal(2, keeper.Load()!.Revision);
        Assert.Contains("cannot be written", _told.First()!.En);
        Assert.Null(_told.Last());
    }

    [Fact]
    public async Task An_entry_that_cannot_be_journalled_costs_no_other()
    {
        await using var writer = new JournalWriter(_scratch.Store, "a", TimeProvider.System, _told.Enqueue);

        writer.Record(ScratchStore.Entry("before"));
        writer.Record(ScratchStore.Entry("spoilt") with { Message = null! });
        writer.Record(ScratchStore.Entry("after"));

        await Soon.True(async () =>
            (await _scratch.RowsAsync()).Select(row => row.Subject).SequenceEqual(["before", "after"])
        );
        Assert.Contains("unforeseen", _told.Last()!.En);
    }

    [Fact]
    public async Task A_packet_that_cannot_be_recorded_costs_no_later_earthquake()
    {
        var store = new WaveformStore(_scratch.Folder.Path);
        await using (var recorder = new WaveformRecorder(store, _told.Enqueue))
        {
            using var spoilt = new UnreadableSamples();
            double[] still = [0, 0];
            recorder.Begin("quake", ScratchStore.Noon);
            recorder.Hear(
                ScratchStore.Noon,
                new SamplesHeard("north", ScratchStore.Noon, 100, spoilt.Two, still, still)
            );
            recorder.End("quake");
            recorder.Begin("aftershock", ScratchStore.Noon.AddMinutes(5));
            recorder.Hear(
                ScratchStore.Noon.AddMinutes(5),
                new SamplesHeard("north", ScratchStore.Noon, 100, still, still, still)
            );
        }

        Assert.Contains(store.List(), stored => stored.EarthquakeId == "aftershock");
        Assert.Contains("unforeseen", _told.Last()!.En);
    }

    private sealed class UnreadableSamples : MemoryManager<double>
    {
        public Memory<double> Two => CreateMemory(2);

        public override Span<double> GetSpan() => throw new InvalidOperationException("The buffer was given back.");

        public override MemoryHandle Pin(int elementIndex = 0) => default;

        public override void Unpin() { }

        protected override void Dispose(bool disposing) { }
    }

    private sealed class Unreadable<T> : List<T>, IEnumerable<T>
    {
        IEnumerator<T> IEnumerable<T>.GetEnumerator() => throw new InvalidOperationException("The list was changed.");
    }
}
