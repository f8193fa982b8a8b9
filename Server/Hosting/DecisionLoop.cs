using TResq.Protection.Deciding;
using TResq.Protection.Inputs;

namespace TResq.Server.Hosting;

/// <summary>The one thread that owns the decision. The modules' heartbeat comes from it, so a hung loop cannot look alive.</summary>
internal sealed class DecisionLoop : IDisposable
{
    private const int TicksPerSnapshot = 5;
    private static readonly TimeSpan TickPeriod = TimeSpan.FromMilliseconds(20);

    private readonly InputQueue _queue;
    private readonly ILoopOutlet _outlet;
    private readonly TimeProvider _time;
    private readonly long _startedAt;
    private readonly Decider _decider;
    private readonly Thread _thread;
    private volatile bool _stopping;

    /// <summary>When this returns, the stored stops are ordered and the first snapshot is out.</summary>
    public DecisionLoop(Opening opening, string? node, InputQueue queue, ILoopOutlet outlet, TimeProvider time)
    {
        (_queue, _outlet, _time, _startedAt) = (queue, outlet, time, time.GetTimestamp());
        _decider = new(opening.Plant, opening.Revision.Number, opening.Memory, Now, outlet, node is null ? null : new(node, Random.Shared.Next(1, int.MaxValue)));
        _outlet.Publish(_decider.Snapshot());
        _thread = new(Run) { Name = "decision", IsBackground = true, Priority = ThreadPriority.Highest };
        _thread.Start();
    }

    private Moment Now => new(_time.GetElapsedTime(_startedAt), _time.GetUtcNow());

    public void Dispose()
    {
        _stopping = true;
        _queue.Close();
        _thread.Join();
    }

    private void Run()
    {
        var (tickAt, ticks) = (TimeSpan.Zero, 0L);
        while (!_stopping)
        {
            var wait = tickAt - _time.GetElapsedTime(_startedAt);
            if (wait <= TimeSpan.Zero)
            {
                tickAt += TickPeriod - wait;
                Apply(Tick.Instance, publish: ++ticks % TicksPerSnapshot == 0);
            }
            else if (_queue.Take(wait) is { } input)
            {
                Apply(input, publish: false);
            }
        }
    }

    private void Apply(Input input, bool publish)
    {
        try
        {
            var now = Now;
            _decider.Apply(input, now);
            if (input is Tick)
            {
                _outlet.Beat();
            }
            else if (input is SamplesHeard samples)
            {
                _outlet.Keep(samples, now.Wall);
            }

            if (publish || _outlet.HasAnswers)
            {
                _outlet.Publish(_decider.Snapshot());
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // One input that trips over a bug must not end the protection against all the others.
            var what = $"{input.GetType().Name}: {error.Message} {error.StackTrace?.Split('\n')[0].Trim()}";
            _decider.Apply(new PartReported("decision", new($"The decision failed on an input ({what}). Restart the server when it is safe.", $"判定処理でエラーが発生しました（{what}）。安全なときにサーバを再起動してください。")), Now);
        }
    }
}
