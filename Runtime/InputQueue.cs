using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;

namespace TResq.Runtime;

/// <summary>
/// The inputs that wait for the decision. Each line and stream has a lane of its own and lanes take turns, so a flood
/// on one delays no other. A sender whose lane is full waits, which slows its socket down and loses nothing.
/// </summary>
public sealed class InputQueue(TimeProvider? time = null)
{
    public const int MostOnLine = 64;
    public const int MostOnSharedLane = 1 << 18;

    private const string SharedLane = "";

    private readonly object _gate = new();
    private readonly TimeProvider _time = time ?? TimeProvider.System;
    private readonly Dictionary<string, Queue<(Input Input, long PostedAt)>> _lanes = [];
    private readonly Queue<Queue<(Input Input, long PostedAt)>> _turns = [];
    private bool _closed;

    /// <summary>How long the oldest input has been waiting.</summary>
    public TimeSpan LongestWait
    {
        get
        {
            lock (_gate)
            {
                return _turns.Count == 0
                    ? TimeSpan.Zero
                    : _time.GetElapsedTime(_turns.Min(lane => lane.Peek().PostedAt));
            }
        }
    }

    /// <summary>Waits while the input's lane is full.</summary>
    public void Post(Input input)
    {
        lock (_gate)
        {
            while (!TryPost(input))
            {
                Monitor.Wait(_gate);
            }
        }
    }

    /// <summary>False where the input's lane is full. A closed queue drops every input.</summary>
    public bool TryPost(Input input)
    {
        var name = LaneOf(input);
        lock (_gate)
        {
            if (_closed)
            {
                return true;
            }

            var lane = _lanes.GetValueOrDefault(name) ?? (_lanes[name] = []);
            if (lane.Count >= (name == SharedLane ? MostOnSharedLane : MostOnLine))
            {
                return false;
            }

            lane.Enqueue((input, _time.GetTimestamp()));
            if (lane.Count == 1)
            {
                _turns.Enqueue(lane);
                Monitor.PulseAll(_gate);
            }

            return true;
        }
    }

    /// <summary>Null where no input waits.</summary>
    public (Input Input, TimeSpan Waited)? Take()
    {
        lock (_gate)
        {
            if (!_turns.TryDequeue(out var lane))
            {
                return null;
            }

            if (lane.Count is MostOnLine or MostOnSharedLane)
            {
                Monitor.PulseAll(_gate);
            }

            var (input, postedAt) = lane.Dequeue();
            if (lane.Count > 0)
            {
                _turns.Enqueue(lane);
            }

            return (input, _time.GetElapsedTime(postedAt));
        }
    }

    /// <summary>Returns as soon as there is an input, and leaves it in the queue.</summary>
    public void Await(TimeSpan wait)
    {
        lock (_gate)
        {
            if (_turns.Count == 0 && !_closed)
            {
                Monitor.Wait(_gate, (int)Math.Ceiling(wait.TotalMilliseconds));
            }
        }
    }

    public void Close()
    {
        lock (_gate)
        {
            _closed = true;
            Monitor.PulseAll(_gate);
        }
    }

    private static string LaneOf(Input input) =>
        input switch
        {
            ReportHeard heard => heard.Line,
            TelegramRejected rejected => rejected.Line,
            LineAlive alive => alive.Line,
            LineDown down => down.Line,

            // No name holds a line break, so a seismometer never shares the lane of a line with its name.
            SamplesHeard samples => $"\n{samples.Seismometer}",
            StreamFailed failed => $"\n{failed.Seismometer}",
            RemoteHeard => "\n",
            _ => SharedLane,
        };
}
