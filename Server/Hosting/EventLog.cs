using System.Collections.Concurrent;
using TResq.Plants;
using TResq.Protection.Journal;
using TResq.Storage;

namespace TResq.Server.Hosting;

/// <summary>Shows the journal as it is written. A blocked terminal loses lines here, and delays nothing.</summary>
internal sealed class EventLog : IAsyncDisposable
{
    private const int MostWaiting = 20_000;

    private readonly ConcurrentQueue<JournalEntry> _waiting = [];
    private readonly PeriodicTimer _timer = new(TimeSpan.FromMilliseconds(200));
    private readonly Task _showing;

    public EventLog(Action<JournalEntry> show, Action<Text?> trouble) => _showing = ShowAsync(show, new(trouble));

    public void Record(JournalEntry entry)
    {
        if (_waiting.Count < MostWaiting)
        {
            _waiting.Enqueue(entry);
        }
    }

    public async ValueTask DisposeAsync()
    {
        _timer.Dispose();
        await _showing.WaitAsync(TimeSpan.FromSeconds(2)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ShowAsync(Action<JournalEntry> show, Troubles troubles)
    {
        Text? failure = null;
        for (var running = true; running;)
        {
            running = await _timer.WaitForNextTickAsync();
            while (_waiting.TryDequeue(out var entry))
            {
                failure = FailureOf(show, entry);
            }

            troubles.Set("log", failure);
        }
    }

    private static Text? FailureOf(Action<JournalEntry> show, JournalEntry entry)
    {
        try
        {
            show(entry);
            return null;
        }
        catch (Exception error)
        {
            return new($"The log cannot be written: {error.Message}", $"ログに書き込めません: {error.Message}");
        }
    }
}
