namespace TResq.Simulator.Faults;

/// <summary>
/// A virtual clock, and the one source of chance. The same seed gives the same events in the same order.
/// </summary>
internal sealed class Timeline(int seed)
{
    private const int MostEvents = 1_000_000;

    private readonly PriorityQueue<Action, long> _due = new();
    private ulong _state = (ulong)seed;
    private int _count;

    public TimeSpan Now { get; private set; }

    public double Seconds => Now.TotalSeconds;

    // Events of the same moment keep their order, by the count in the low bits.
    public void At(TimeSpan time, Action action) =>
        _due.Enqueue(
            action,
            ++_count < MostEvents
                ? Math.Max(time.Ticks, Now.Ticks) << 20 | (uint)_count
                : throw new BrokenPromiseException("bounds", "The scenario does not come to rest.")
        );

    public void At(double seconds, Action action) => At(TimeSpan.FromSeconds(seconds), action);

    public void After(double seconds, Action action) => At(Now + TimeSpan.FromSeconds(seconds), action);

    public void RunUntil(double seconds)
    {
        // With no context, what awaits a task goes on inside the event that completes it, and so on this thread.
        var context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            RunEventsUntil(TimeSpan.FromSeconds(seconds));
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    // SplitMix64 (Steele, Lea and Flood 2014), since System.Random does not promise the same numbers in every release.
    public double Between(double least, double most)
    {
        var z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        return least + (most - least) * ((z ^ z >> 31) >> 11) / (1L << 53);
    }

    /// <summary>
    /// Each order of magnitude is as likely as the next, so that narrow races come up as often as long outages.
    /// </summary>
    public double Spread(double least, double most) => least * Math.Pow(most / least, Between(0, 1));

    public bool Chance(double share) => Between(0, 1) < share;

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[(int)Between(0, choices.Count)];

    private void RunEventsUntil(TimeSpan end)
    {
        while (_due.TryPeek(out var action, out var key) && key >> 20 <= end.Ticks)
        {
            _due.Dequeue();
            Now = new(key >> 20);
            action();
        }

        Now = end;
    }
}
