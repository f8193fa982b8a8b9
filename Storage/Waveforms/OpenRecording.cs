namespace TResq.Storage.Waveforms;

/// <summary>
/// A recording under way. Its file appears with its first packet, so a plant without streams stores nothing.
/// </summary>
public sealed class OpenRecording(WaveformStore store, string earthquakeId, DateTimeOffset at) : IDisposable
{
    private static readonly TimeSpan SyncPeriod = TimeSpan.FromSeconds(1);

    private FileStream? _file;
    private DateTimeOffset _lastArrival;
    private DateTimeOffset _syncedArrival;

    public string EarthquakeId => earthquakeId;

    public DateTimeOffset At => at;

    public string? Name { get; private set; }

    public long Bytes => _file?.Position ?? 0;

    public bool LostPackets { get; set; }

    public void Write(HeardPacket packet)
    {
        if (_file is null)
        {
            _file = store.Create(at);
            Name = Path.GetFileName(_file.Name);
            WaveformFormat.WriteHead(_file, earthquakeId, at);
        }

        WaveformFormat.WritePacket(_file, packet);
        _lastArrival = packet.ArrivedAt;
    }

    // An earthquake may well cut the power, so the disk is synced as the recording goes.
    public void Flush()
    {
        var due = (_lastArrival - _syncedArrival).Duration() >= SyncPeriod;
        _file?.Flush(flushToDisk: due);
        _syncedArrival = due ? _lastArrival : _syncedArrival;
    }

    public void Finish(Ending ending)
    {
        if (_file is not null)
        {
            WaveformFormat.WriteEnd(_file, LostPackets ? Ending.PacketsLost : ending);
            _file.Flush(flushToDisk: true);
        }
    }

    public void Dispose()
    {
        try
        {
            _file?.Dispose();
        }
        catch (IOException)
        {
            // Only a write that has already failed, and been reported, leaves anything to flush.
        }
    }
}
