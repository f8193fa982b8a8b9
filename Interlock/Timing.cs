namespace TResq.Interlock;

/// <summary>The time limits that the interlock shares with its surroundings.</summary>
public static class Timing
{
    /// <summary>A person's request that is older than this is not carried out.</summary>
    public static readonly TimeSpan RequestLife = TimeSpan.FromSeconds(5);

    /// <summary>Past this, what a partner has said is history, and a reset does not wait for it.</summary>
    public static readonly TimeSpan PartnerFresh = TimeSpan.FromSeconds(3);

    /// <summary>How long a reset waits for the partner to let go.</summary>
    public static readonly TimeSpan AgreementLife = PartnerFresh + TimeSpan.FromSeconds(1);

    /// <summary>How long a reset waits for its outputs: a run write's life, and time for its read-back.</summary>
    public static readonly TimeSpan ResetLife = ChannelOrder.ReleaseLife + TimeSpan.FromSeconds(1);

    /// <summary>How long a server that was away waits to learn what its partner has reset.</summary>
    public static readonly TimeSpan LongestDoubt = TimeSpan.FromSeconds(30);

    public static readonly TimeSpan LongestBypass = TimeSpan.FromHours(24);
}
