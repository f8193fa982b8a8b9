namespace TResq.Interlock;

/// <summary>The present time, on two clocks.</summary>
/// <param name="Elapsed">The steady clock, which never steps. Every duration comes from it.</param>
/// <param name="Wall">The wall clock. It only labels events, and is compared with other clocks.</param>
public readonly record struct Moment(TimeSpan Elapsed, DateTimeOffset Wall)
{
    /// <summary>An elapsed time before everything.</summary>
    public static readonly TimeSpan Never = TimeSpan.FromDays(-100_000);

    public double SecondsSince(TimeSpan then) => (Elapsed - then).TotalSeconds;

    public TimeSpan After(double seconds) => Elapsed + TimeSpan.FromSeconds(seconds);

    public DateTimeOffset WallAt(TimeSpan elapsed) => Wall + (elapsed - Elapsed);
}
