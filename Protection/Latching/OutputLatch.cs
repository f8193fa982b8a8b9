using TResq.Protection.Description;
using TResq.Protection.Outputs;
using TResq.Protection.Status;

namespace TResq.Protection.Latching;

/// <summary>One stop contact. What was commanded, what was read back and what its feedback confirms are kept apart.</summary>
internal sealed class OutputLatch(Latch owner)
{
    public Latch Owner => owner;

    public required StopOutput Settings { get; set; }

    public bool StopValue => Settings.StopWhen == CoilValue.On;

    /// <summary>Null while this server commands nothing.</summary>
    public Position? Commanded { get; private set; }

    public Position? ReadBack { get; set; }

    public Position? Confirmed { get; set; }

    /// <summary>A reading from before these orders says nothing about them.</summary>
    public long OrdersId { get; private set; }

    /// <summary>When the last command was first read back.</summary>
    public TimeSpan? ObeyedAt { get; set; }

    /// <summary>When a reading first differed from the last command.</summary>
    public TimeSpan? DisobeyedSince { get; set; }

    public TimeSpan? UnconfirmedSince { get; set; }

    public TimeSpan PulseEndedAt { get; set; }

    /// <summary>The feedback contact has not shown the last stop yet.</summary>
    public bool AwaitsFeedback { get; set; }

    /// <summary>When the stop was ordered that the coil has not followed; null once it has.</summary>
    public DateTimeOffset? CoilMissedAt { get; set; }

    /// <summary>When the stop was ordered that the feedback contact has not followed; null once it has.</summary>
    public DateTimeOffset? FeedbackMissedAt { get; set; }

    public bool FeedbackIsStuck { get; set; }

    public bool FailedTest { get; set; }

    /// <summary>What the refusals in its module's last reading mean for it.</summary>
    public OutputCondition Refusal { get; set; }

    public Health ModuleHealth { get; set; }

    private OutputCondition Condition => this switch
    {
        { ModuleHealth: Health.Faulty } => OutputCondition.Lost,
        { CoilMissedAt: not null } or { Refusal: OutputCondition.Refused } => OutputCondition.Refused,
        { FeedbackMissedAt: not null } => OutputCondition.NotFollowed,
        { FeedbackIsStuck: true } => OutputCondition.StuckFeedback,
        { ModuleHealth: Health.Starting } => OutputCondition.Unheard,
        { FailedTest: true } => OutputCondition.FailedTest,
        _ => Refusal,
    };

    public void ForgetFeedback()
    {
        Confirmed = null;
        FeedbackMissedAt = null;
        FeedbackIsStuck = false;
    }

    public void Hold(OrderBook orders)
    {
        AwaitsFeedback = Settings.Feedback is not null;
        Command(Position.Stop, orders.Add(Settings.Module, new(Settings.Coil, StopValue, OrderKind.Hold)));
    }

    /// <summary>A module that a revision has replaced knows of no earlier orders, and its readings must count all the same.</summary>
    public void ForgetOrders() => OrdersId = 0;

    public void Release(OrderBook orders) => Command(Position.Run, orders.Add(Settings.Module, new(Settings.Coil, !StopValue, OrderKind.Release)));

    public void Leave(OrderBook orders) => Command(null, orders.Add(Settings.Module, new(Settings.Coil, StopValue, OrderKind.Leave)));

    public OutputStatus Status() => new(Settings.Module, Settings.Coil, Commanded, ReadBack, Confirmed, Condition);

    private void Command(Position? position, long ordersId)
    {
        if (position != Commanded)
        {
            DisobeyedSince = null;
        }

        (Commanded, OrdersId, ObeyedAt) = (position, ordersId, null);
    }
}
