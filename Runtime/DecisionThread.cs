namespace TResq.Runtime;

/// <summary>The one thread that owns a live server's decision. It waits only when the loop has nothing to do.</summary>
public sealed class DecisionThread : IDisposable
{
    private readonly DecisionLoop _loop;
    private readonly InputQueue _queue;
    private readonly Thread _thread;
    private volatile bool _stopping;

    public DecisionThread(DecisionLoop loop, InputQueue queue)
    {
        _loop = loop;
        _queue = queue;
        _thread = new(Run)
        {
            Name = "decision",
            IsBackground = true,
            Priority = ThreadPriority.Highest,
        };
        _thread.Start();
    }

    public void Dispose()
    {
        _stopping = true;
        _queue.Close();
        _thread.Join();
    }

    private void Run()
    {
        while (!_stopping)
        {
            if (_loop.Step() is { Ticks: > 0 } idle)
            {
                _queue.Await(idle);
            }
        }
    }
}
