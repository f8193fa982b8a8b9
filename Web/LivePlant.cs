using System.Collections.Concurrent;
using TResq.Interlock;
using TResq.Plants;
using TResq.Plants.Description;
using TResq.Prediction.Inputs;
using TResq.Protection.Inputs;
using TResq.Protection.Status;
using TResq.Protection.Stopping;

namespace TResq.Web;

/// <summary>
/// The running decision as pages and routes see it: its newest snapshot, and a way to ask things of it.
/// </summary>
public sealed class LivePlant(Action<Input> post, TimeProvider time) : IRunningPlant
{
    /// <summary>A decision that is this far behind is not alive.</summary>
    public static readonly TimeSpan StaleAfter = TimeSpan.FromSeconds(3);

    // By then a reset has expired or is over, so one that is given up here is never carried out.
    private static readonly TimeSpan AnswerLimit = Timing.RequestLife + Timing.AgreementLife + Timing.ResetLife;

    private readonly ConcurrentDictionary<Input, TaskCompletionSource<object?>> _waiting = new(
        ReferenceEqualityComparer.Instance
    );
    private volatile Snapshot? _snapshot;
    private long _publishedAt;

    public LiveTraces Traces { get; } = new(time);

    public Snapshot Snapshot => _snapshot ?? throw new InvalidOperationException("The decision has not started.");

    public (Plant Plant, int Revision) Whole => Snapshot is var now ? (now.Plant, now.Revision) : default;

    public bool IsFresh => _snapshot is not null && Lag < StaleAfter;

    public TimeSpan Lag =>
        time.GetElapsedTime(Volatile.Read(ref _publishedAt)) + TimeSpan.FromSeconds(Snapshot.LagSeconds);

    public TimeSpan Elapsed => Snapshot.Elapsed + time.GetElapsedTime(Volatile.Read(ref _publishedAt));

    public double[] Swings(string seismometer) => Traces.Swings(seismometer);

    public void Post(Input input) => post(input);

    public void Publish(Snapshot snapshot)
    {
        Volatile.Write(ref _publishedAt, time.GetTimestamp());
        _snapshot = snapshot;
    }

    public void Answer(Input asked, object? outcome) => _waiting.GetValueOrDefault(asked)?.TrySetResult(outcome);

    public async Task<ResetOutcome> ResetAsync(ResetAsked asked) => (ResetOutcome)(await AnswerToAsync(asked))!;

    public async Task AskAsync(PersonRequest request)
    {
        try
        {
            if (await AnswerToAsync(request) is Text refusal)
            {
                throw new RefusedException(refusal);
            }
        }
        catch (TimeoutException)
        {
            throw new RefusedException(IRunningPlant.Hung);
        }
    }

    private async Task<object?> AnswerToAsync(ExpiringRequest request)
    {
        if (!IsFresh)
        {
            throw new TimeoutException();
        }

        var asked = request with { AskedAt = request.AskedAt ?? Elapsed };
        var answer = _waiting[asked] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            post(asked);
            return await answer.Task.WaitAsync(AnswerLimit, time);
        }
        finally
        {
            _waiting.TryRemove(asked, out _);
        }
    }
}
