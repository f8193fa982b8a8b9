using System.Net;
using System.Text.Json;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;

namespace TResq.Seismometers.Streams;

/// <summary>
/// Keeps every seismometer's stream open, and posts its samples. <paramref name="post"/> is called from many threads.
/// </summary>
public sealed class SensorStreams(Action<Input> post, TimeProvider time) : IAsyncDisposable
{
    private readonly SemaphoreSlim _changing = new(1);
    private readonly Dictionary<HostPort, UdpPort> _ports = [];
    private readonly Dictionary<SensorFeed, SeedLinkClient> _clients = [];
    private SensorFeed[] _feeds = [];
    private volatile Dictionary<string, UdpPort> _portsByName = [];
    private bool _disposed;

    /// <summary>
    /// Leaves unchanged streams connected. Returns once each new port is bound, or has posted why it is not.
    /// </summary>
    public async Task ApplyAsync(IEnumerable<Seismometer> seismometers)
    {
        await _changing.WaitAsync();
        try
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            await ChangeToAsync([
                .. seismometers
                    .Where(seismometer => seismometer.Stream is not null)
                    .Select(seismometer => Feed(seismometer.Name, seismometer.Stream!)),
            ]);
        }
        finally
        {
            _changing.Release();
        }
    }

    /// <summary>Where a stream listens now, which tells the port that "0" became.</summary>
    public IPEndPoint? ListeningOn(string name) => _portsByName.GetValueOrDefault(name)?.Address;

    public async ValueTask DisposeAsync()
    {
        await _changing.WaitAsync();
        _disposed = true;
        await ChangeToAsync([]);
        _changing.Release();
    }

    // Records compare their lists by reference, so settings are compared as text. Only the decision reads the full
    // scale.
    private static string Reception(SeismometerStream settings) =>
        JsonSerializer.Serialize(settings with { ClipGal = null });

    private SensorFeed Feed(string name, SeismometerStream settings) =>
        Array.Find(_feeds, feed => feed.Name == name && Reception(feed.Settings) == Reception(settings))
        ?? new(name, settings, post, time);

    // All end before any starts, since two streams may have swapped a port.
    private async Task ChangeToAsync(SensorFeed[] feeds)
    {
        var listening = feeds
            .Where(feed => feed.Settings.Listen is not null)
            .ToLookup(feed => HostPort.Parse(feed.Settings.Listen!));
        foreach (var feed in _feeds.Except(feeds))
        {
            feed.Dispose();
            if (_clients.Remove(feed, out var client))
            {
                await client.DisposeAsync();
            }
        }

        foreach (var (address, port) in _ports.Where(entry => !listening.Contains(entry.Key)).ToArray())
        {
            _ports.Remove(address);
            await port.DisposeAsync();
        }

        foreach (var sharing in listening)
        {
            if (_ports.TryGetValue(sharing.Key, out var port))
            {
                port.Serve([.. sharing]);
            }
            else
            {
                _ports[sharing.Key] = new(sharing.Key, [.. sharing], time);
            }
        }

        foreach (var feed in feeds.Except(_feeds).Where(feed => feed.Settings.Connect is not null))
        {
            _clients[feed] = new(feed, time);
        }

        _feeds = feeds;
        _portsByName = listening
            .SelectMany(sharing => sharing.Select(feed => (feed.Name, _ports[sharing.Key])))
            .ToDictionary();
    }
}
