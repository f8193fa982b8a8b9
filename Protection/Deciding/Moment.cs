namespace TResq.Protection.Deciding;

/// <summary>Now. Every duration comes from <paramref name="Elapsed"/>, which never steps; <paramref name="Wall"/> only labels and compares with other clocks.</summary>
internal readonly record struct Moment(TimeSpan Elapsed, DateTimeOffset Wall)
{
    /// <summary>An elapsed time before everything.</summary>
    public static readonly TimeSpan Never = TimeSpan.FromDays(-100_000);

    public double SecondsSince(TimeSpan then) => (Elapsed - then).TotalSeconds;

    public TimeSpan After(double seconds) => Elapsed + TimeSpan.FromSeconds(seconds);

    public DateTimeOffset WallAt(TimeSpan elapsed) => Wall + (elapsed - Elapsed);
}
