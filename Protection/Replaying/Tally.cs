namespace TResq.Protection.Replaying;

/// <summary>Outcomes, counted. Those needed are in time, late or missed; the two warnings count stops at least that far ahead.</summary>
internal readonly record struct Tally(int InTime, int Late, int Missed, int OneSecond, int ThreeSeconds, int NearThings, int Needless)
{
    public int Needed => InTime + Late + Missed;

    public static Tally Of(Outcome outcome)
    {
        int Is(StopVerdict verdict) => outcome.Verdict == verdict ? 1 : 0;
        int Warned(double seconds) => outcome.WarningSeconds >= seconds ? 1 : 0;
        return new(Is(StopVerdict.InTime), Is(StopVerdict.Late), Is(StopVerdict.Missed), Warned(1), Warned(3), Is(StopVerdict.NearThing), Is(StopVerdict.Needless));
    }

    public static Tally Sum(IEnumerable<Tally> tallies) => tallies.Aggregate(default(Tally), (sum, next) => sum.Plus(next));

    public Tally Plus(Tally other) => new(
        InTime + other.InTime,
        Late + other.Late,
        Missed + other.Missed,
        OneSecond + other.OneSecond,
        ThreeSeconds + other.ThreeSeconds,
        NearThings + other.NearThings,
        Needless + other.Needless);
}
