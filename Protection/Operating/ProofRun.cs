using TResq.Protection.Description;
using TResq.Protection.Latching;
using TResq.Protection.Status;

namespace TResq.Protection.Operating;

/// <summary>One piece of equipment's proof test while it is under way. Make it before the stop is ordered.</summary>
internal sealed class ProofRun(Latch latch, TimeSpan began)
{
    private const double ReadBackSeconds = 3;

    private readonly StopOutput[] _settings = Array.ConvertAll(latch.Outputs, output => output.Settings);
    private readonly bool[] _wasAtRun = Array.ConvertAll(latch.Outputs, IsAtRun);

    public Latch Latch => latch;

    public TimeSpan Began => began;

    /// <summary>The latch's turn in which the test stopped it.</summary>
    public int Turn { get; set; }

    /// <summary>The test's result for as long as it is unfinished.</summary>
    public required ProofResult Result { get; init; }

    public double LimitSeconds => LimitSecondsOf(_settings);

    /// <summary>By an earthquake, a reset, or a revision of its outputs.</summary>
    public bool IsOvertaken => latch.Turn != Turn
        || latch.Reason?.Cause != StopCause.ProofTest
        || !latch.Outputs.Select(output => output.Settings).SequenceEqual(_settings);

    public static double LimitSecondsOf(IEnumerable<StopOutput> outputs) =>
        ReadBackSeconds + (outputs.Max(output => output.Feedback?.WithinSeconds) ?? 0);

    /// <summary>What each output has shown so far.</summary>
    public ProofOutcome[] Outcomes() => [.. latch.Outputs.Zip(_wasAtRun, OutcomeOf)];

    private static bool IsAtRun(OutputLatch output) =>
        output.ReadBack == Position.Run && (output.Settings.Feedback is null || output.Confirmed == Position.Run);

    private static ProofOutcome OutcomeOf(OutputLatch output, bool wasAtRun)
    {
        // A pulse ends only after it has read back, and its feedback may return with it.
        var pulseIsOver = output.Commanded == Position.Run;
        var hasFollowed = pulseIsOver ? !output.AwaitsFeedback : output.Confirmed == Position.Stop;
        return output switch
        {
            { ObeyedAt: null } when !pulseIsOver => ProofOutcome.NotReadBack,
            { Settings.Feedback: not null } when !hasFollowed => ProofOutcome.NotFollowed,
            _ when !wasAtRun => ProofOutcome.NeverMoved,
            { Settings.Feedback: null } => ProofOutcome.RelayOnly,
            _ => ProofOutcome.Passed,
        };
    }
}
