using TResq.Interlock;
using TResq.Plants;
using TResq.Protection.Deciding;
using TResq.Protection.Inputs;
using TResq.Protection.Pairing;
using TResq.Web;

namespace TResq.Server.Hosting;

/// <summary>
/// The one thread that owns the decision. The modules' heartbeat comes from it, and only while inputs are being
/// taken, so a loop that hangs or falls behind cannot look alive.
/// </summary>
internal sealed class DecisionLoop : IDisposable
{
    private static readonly TimeSpan SnapshotPeriod = TimeSpan.FromMilliseconds(100);

    private readonly InputQueue _queue;
    private readonly ILoopOutlet _outlet;
    private readonly TimeProvider _time;
    private readonly long _startedAt;
    private readonly Decider _decider;
    private readonly Pacer _pacer = new();
    private readonly Thread _thread;
    private volatile bool _stopping;
    private TimeSpan _snapshotAt;
    private TimeSpan _worstLag;

    /// <summary>When this returns, the stored stops are ordered and the first snapshot is out.</summary>
    public DecisionLoop(Opening opening, string? node, InputQueue queue, ILoopOutlet outlet, TimeProvider time)
    {
        _queue = queue;
        _outlet = outlet;
        _time = time;
        _startedAt = time.GetTimestamp();
        var identity = node is null ? null : new NodeIdentity(node, Random.Shared.Next(1, int.MaxValue));
        _decider = new(opening.Plant, opening.Revision.Number, opening.Memory, Now, outlet, identity);
        _outlet.Publish(_decider.Snapshot());
        _thread = new(Run) { Name = "decision", IsBackground = true, Priority = ThreadPriority.Highest };
        _thread.Start();
    }

    private TimeSpan Elapsed => _time.GetElapsedTime(_startedAt);

    private Moment Now => new(Elapsed, _time.GetUtcNow());

    public void Dispose()
    {
        _stopping = true;
        _queue.Close();
        _thread.Join();
    }

    private void Run()
    {
        // What waited while the server started is no lag.
        var runsSince = Elapsed;
        _pacer.Ticked(runsSince, runsSince);
        while (!_stopping)
        {
            if (_pacer.IsTickDue(Elapsed))
            {
                Tick();
                continue;
            }

            var taken = _queue.Take(_pacer.UntilTick(Elapsed));
            _pacer.LookedForInput();
            if (taken is var (input, waited))
            {
                NoteLag(waited < Elapsed - runsSince ? waited : Elapsed - runsSince);
                Apply(input);
                PublishAnswers();
            }
        }
    }

    private void Tick()
    {
        var began = Elapsed;
        NoteLag(_pacer.Overdue(began));
        var ticked = Apply(Protection.Inputs.Tick.Instance);
        if (ticked && _queue.LongestWait < LivePlant.StaleAfter)
        {
            _outlet.Beat();
        }

        if (began >= _snapshotAt)
        {
            _snapshotAt = began + SnapshotPeriod;
            Apply(new LagMeasured(_worstLag.TotalSeconds));
            _worstLag = TimeSpan.Zero;
            Publish();
        }

        PublishAnswers();
        _pacer.Ticked(began, Elapsed);
    }

    private void NoteLag(TimeSpan lag) => _worstLag = lag > _worstLag ? lag : _worstLag;

    /// <summary>One input that trips over a bug must not end the protection against all the others.</summary>
    private bool Apply(Input input)
    {
        try
        {
            var now = Now;
            _decider.Apply(input, now);
            if (input is SamplesHeard samples)
            {
                _outlet.Keep(samples, now.Wall);
            }

            return true;
        }
        catch (Exception error)
        {
            Report(input.GetType().Name, error);
            return false;
        }
    }

    private void PublishAnswers()
    {
        if (_outlet.HasAnswers)
        {
            Publish();
        }
    }

    private void Publish()
    {
        try
        {
            _outlet.Publish(_decider.Snapshot());
        }
        catch (Exception error)
        {
            Report("snapshot", error);
        }
    }

    private void Report(string step, Exception error)
    {
        var what = $"{step}: {error.Message} {error.StackTrace?.Split('\n')[0].Trim()}";
        var trouble = new Text(
            $"The decision failed on an input ({what}). Restart the server when it is safe.",
            $"判定処理でエラーが発生しました（{what}）。安全なときにサーバを再起動してください。");
        try
        {
            _decider.Apply(new PartReported("decision", trouble), Now);
        }
        catch (Exception second)
        {
            // The same bug may be in the way of its own fault. The next input must still be taken.
            System.Diagnostics.Trace.TraceError($"{trouble.En} {second.Message}");
        }
    }
}
