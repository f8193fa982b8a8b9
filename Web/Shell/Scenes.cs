using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using TResq.Plants;
using TResq.Protection.Inputs;
using TResq.Web.Access;

namespace TResq.Web.Shell;

/// <summary>
/// The one timer behind all open pages. It draws them in turn, which leaves the decision a core, and ends before the
/// server's services do.
/// </summary>
internal sealed class Scenes(IRunningPlant live, Standings standings) : BackgroundService
{
    private const int BeatsPerLookUp = 4;
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<Metronome, bool> _pages = [];
    private readonly Lock _gate = new();
    private Scene? _last;
    private bool _hasFailed;

    public Scene Next()
    {
        lock (_gate)
        {
            return _last = new(live.Snapshot, live.IsFresh, DateTimeOffset.UtcNow, _last);
        }
    }

    public void Add(Metronome page) => _pages[page] = true;

    public void Remove(Metronome page) => _pages.TryRemove(page, out _);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        var lookUp = Task.CompletedTask;
        for (var beat = 0L; await timer.WaitForNextTickAsync(stoppingToken); beat++)
        {
            if (_pages.IsEmpty)
            {
                continue;
            }

            // A slow database must not hold up the beat.
            lookUp =
                lookUp.IsCompleted && beat % BeatsPerLookUp == 0
                    ? Task.Run(standings.LookUpAllAsync, stoppingToken)
                    : lookUp;
            Beat();
        }
    }

    private void Beat()
    {
        try
        {
            var scene = Next();
            foreach (var (page, _) in _pages)
            {
                page.Beat(scene);
            }
        }
        catch (Exception error)
        {
            if (!_hasFailed)
            {
                _hasFailed = true;
                live.Post(new PartReported("pages", Unforeseen.Lasting(error)));
            }
        }
    }
}
