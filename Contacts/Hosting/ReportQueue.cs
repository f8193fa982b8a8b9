using TResq.Prediction.Inputs;

namespace TResq.Contacts.Hosting;

/// <summary>
/// Posts reports in order from a thread of its own, so that a slow or hung decision holds up no socket.
/// </summary>
internal sealed class ReportQueue : IDisposable
{
    // Polling ends a second after the decision does, so only failures can fill this. The oldest report then gives way.
    private const int MostWaiting = 20_000;

    private readonly Queue<Input> _waiting = [];
    private readonly Action<Input> _post;
    private bool _ended;

    public ReportQueue(Action<Input> post)
    {
        _post = post;
        new Thread(Run) { Name = "Module reports", IsBackground = true }.Start();
    }

    public void Add(Input report)
    {
        lock (_waiting)
        {
            if (_waiting.Count == MostWaiting)
            {
                _waiting.Dequeue();
            }

            _waiting.Enqueue(report);
        }
    }

    /// <summary>Has what was added posted.</summary>
    public void Flush()
    {
        lock (_waiting)
        {
            if (_waiting.Count > 0)
            {
                Monitor.Pulse(_waiting);
            }
        }
    }

    public void Dispose()
    {
        lock (_waiting)
        {
            _ended = true;
            Monitor.Pulse(_waiting);
        }
    }

    private void Run()
    {
        while (Take() is { } report)
        {
            _post(report);
        }
    }

    private Input? Take()
    {
        lock (_waiting)
        {
            while (_waiting.Count == 0 && !_ended)
            {
                Monitor.Wait(_waiting);
            }

            return _ended ? null : _waiting.Dequeue();
        }
    }
}
