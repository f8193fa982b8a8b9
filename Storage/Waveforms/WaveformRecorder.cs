using TResq.Plants;
using TResq.Prediction.Inputs;

namespace TResq.Storage.Waveforms;

/// <summary>
/// Records each earthquake's packets, from 30 s before it. Every call only joins a bounded queue, which a thread of its
/// own works off.
/// </summary>
public sealed class WaveformRecorder : IAsyncDisposable
{
    private const long MostQueuedBytes = 32 << 20;

    // Room past the packets' limit, so that an order is not lost with them.
    private const long OrderBytes = 200;
    private const long OrderRoomBytes = 1 << 20;

    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(5);
    private static readonly Text Behind = new(
        "The disk is too slow, and waveforms are being lost.",
        "ディスクへの書き込みが追いつかず、波形が失われています。"
    );

    private readonly object _lock = new();
    private readonly Lock _telling = new();
    private readonly Troubles _troubles;
    private readonly WaveformWriter _writer;
    private readonly TaskCompletionSource _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private List<Action> _queue = [];
    private long _queuedBytes;
    private bool _queueLost;
    private bool _behind;
    private bool _closed;

    /// <param name="store">Where the files go.</param>
    /// <param name="trouble">Told what is wrong, and null when nothing is any longer. Called on any thread.</param>
    public WaveformRecorder(WaveformStore store, Action<Text?> trouble)
    {
        _troubles = new(trouble);
        _writer = new(store, _troubles);
        new Thread(Run) { Name = "waveform recorder", IsBackground = true }.Start();
    }

    public void Hear(DateTimeOffset arrivedAt, SamplesHeard samples)
    {
        var packet = new HeardPacket(arrivedAt, samples);
        Post(() => _writer.Hear(packet), packet.Bytes, MostQueuedBytes);
    }

    /// <summary>Ignored while that earthquake is being recorded.</summary>
    public void Begin(string earthquakeId, DateTimeOffset at) => Order(() => _writer.Begin(earthquakeId, at));

    public void End(string earthquakeId) => Order(() => _writer.End(earthquakeId));

    /// <summary>Each limit is at least 1. Until the first call nothing is deleted.</summary>
    public void Keep(int mostEarthquakes, int mostMegabytes) =>
        Order(() => _writer.Keep(mostEarthquakes, mostMegabytes));

    /// <summary>Writes what waits and closes the files, but waits no more than 5 s for the disk.</summary>
    public async ValueTask DisposeAsync()
    {
        lock (_lock)
        {
            _closed = true;
            Monitor.Pulse(_lock);
        }

        await _stopped.Task.WaitAsync(StopLimit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void Order(Action work) => Post(work, OrderBytes, MostQueuedBytes + OrderRoomBytes);

    private void Post(Action work, long bytes, long mostBytes)
    {
        lock (_lock)
        {
            if (_closed)
            {
                return;
            }

            if (bytes < WaveformFormat.MostFrameBytes && _queuedBytes + bytes <= mostBytes)
            {
                _queue.Add(work);
                _queuedBytes += bytes;
            }
            else if (!_queueLost)
            {
                // Told from the pool: the recorder's thread may be hung on the disk, and the caller waits for no one.
                _queueLost = true;
                _behind = true;
                _queue.Add(_writer.NoteLoss);
                _ = Task.Run(TellOfLoss);
            }

            Monitor.Pulse(_lock);
        }
    }

    private void TellOfLoss()
    {
        lock (_telling)
        {
            _troubles.Set("queue", Volatile.Read(ref _behind) ? Behind : null);
        }
    }

    private void Run()
    {
        while (Take() is { } batch)
        {
            TellOfLoss();
            batch.ForEach(_troubles.Guard);
            _troubles.Guard(_writer.Flush);
        }

        _troubles.Guard(_writer.Stop);
        _stopped.SetResult();
    }

    private List<Action>? Take()
    {
        lock (_lock)
        {
            while (_queue.Count == 0 && !_closed)
            {
                Monitor.Wait(_lock);
            }

            // A loss stands until a batch is taken that had none.
            var batch = _queue;
            _queue = [];
            _queuedBytes = 0;
            _behind = _queueLost;
            _queueLost = false;
            return batch.Count > 0 ? batch : null;
        }
    }
}
